package runtime;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/** Variable handles and updaters reach just the variable that they were made for. */
public class VarHandles {
  static Object shared;
  volatile Object head;
  volatile Object tail;

  static final AtomicReferenceFieldUpdater<VarHandles, Object> TAIL =
      AtomicReferenceFieldUpdater.newUpdater(VarHandles.class, Object.class, "tail");

  public static void main(String[] args) throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Object apple = new Object(); // @alloc apple
    Object pear = new Object(); // @alloc pear
    Object plum = new Object(); // @alloc plum
    Object fig = new Object(); // @alloc fig

    VarHandles queue = new VarHandles();
    VarHandle head = lookup.findVarHandle(VarHandles.class, "head", Object.class);
    head.compareAndSet(queue, null, apple);
    Object first = queue.head; // @points-to first: apple @gap first: none
    TAIL.updateAndGet(queue, old -> pear);
    Object last = TAIL.get(queue); // @points-to last: pear @gap last: none

    VarHandle global = lookup.findStaticVarHandle(VarHandles.class, "shared", Object.class);
    global.setRelease(plum);
    Object read = global.getAcquire(); // @points-to read: plum @points-to VarHandles.shared: plum

    Object[] array = new Object[1];
    VarHandle elements = MethodHandles.arrayElementVarHandle(Object[].class);
    elements.setVolatile(array, 0, fig);
    Object element = elements.getAndSet(array, 0, null); // @points-to element: fig

    AtomicReference<Object> reference = new AtomicReference<>(apple);
    reference.compareAndSet(apple, pear);
    Object current = reference.get(); // @points-to current: apple pear
    AtomicReferenceArray<Object> references = new AtomicReferenceArray<>(array);
    references.accumulateAndGet(0, plum, (old, given) -> given);
    Object slot = references.get(0); // @points-to slot: fig plum
  }
}
