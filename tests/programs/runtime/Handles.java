package runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Method handles, plain and adapted. */
public class Handles {
  Object item;

  Object swap(Object next) {
    Object old = item;
    item = next;
    return old;
  }

  static Object second(Object first, Object second) {
    return second;
  }

  public static void main(String[] args) throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Object apple = new Object(); // @alloc apple
    Object pear = new Object(); // @alloc pear
    MethodHandle second = lookup.findStatic(Handles.class, "second", MethodType.genericMethodType(2));
    Object picked = second.invokeExact(apple, pear); // @points-to picked: pear @gap picked: none

    MethodHandle constructor = lookup.findConstructor(Handles.class, MethodType.methodType(void.class));
    Handles made = (Handles) constructor.invoke(); // @alloc made: Handles @points-to made: made
    MethodHandle swap = lookup.findVirtual(Handles.class, "swap", MethodType.genericMethodType(1)).bindTo(made);
    swap.invoke(apple);
    Object old = swap.invokeWithArguments(pear); // @includes old: apple @gap old: none
    Object item = lookup.findGetter(Handles.class, "item", Object.class).invoke(made); // @includes item: pear
  }
}
