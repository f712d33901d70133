package runtime;

import java.lang.reflect.Field;

/** An offset is bound to the field that it was made for. */
public class Unsafes {
  static class Cell {
    Object first;
    Object second;
  }

  public static void main(String[] args) throws Throwable {
    Field instance = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    sun.misc.Unsafe unsafe = (sun.misc.Unsafe) instance.get(null);
    long first = unsafe.objectFieldOffset(Cell.class.getDeclaredField("first"));

    Cell cell = new Cell();
    Object apple = new Object(); // @alloc apple
    Object pear = new Object(); // @alloc pear
    unsafe.putObject(cell, first, apple);
    unsafe.compareAndSwapObject(cell, first, apple, pear);
    Object plain = cell.first; // @includes plain: apple pear
    Object raw = unsafe.getObjectVolatile(cell, first); // @includes raw: apple pear

    Object[] array = new Object[1];
    unsafe.putOrderedObject(array, unsafe.arrayBaseOffset(Object[].class), apple);
    Object element = array[0]; // @includes element: apple
    Object blank = unsafe.allocateInstance(Cell.class); // @alloc blank: Cell @includes blank: blank
  }
}
