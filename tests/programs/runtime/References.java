package runtime;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** References, their queues, finalizers and cleaners. */
public class References {
  static Object revived;

  static class Mortal {
    @Override
    @SuppressWarnings({"deprecation", "removal"})
    protected void finalize() {
      revived = this;
    }
  }

  static class Release implements Runnable {
    @Override
    public void run() {
      Object self = this; // @points-to self: release
    }
  }

  public static void main(String[] args) throws Throwable {
    new Mortal(); // @alloc mortal
    Object back = revived; // @points-to back: mortal

    Object apple = new Object(); // @alloc apple
    ReferenceQueue<Object> queue = new ReferenceQueue<>();
    WeakReference<Object> weak = new WeakReference<>(apple, queue); // @alloc weak
    Object referent = weak.get(); // @points-to referent: apple @gap referent: none
    weak.enqueue();
    Reference<?> dead = queue.poll(); // @points-to dead: weak

    Cleaner.create().register(apple, new Release()).clean(); // @alloc release: Release
  }
}
