package runtime;

/** What the JVM calls when a thread fails or the program ends. */
public class ThreadHooks {
  static class Group extends ThreadGroup {
    Group() {
      super("group");
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
      Object seen = failure; // @includes seen: failure @includes thread: grouped
    }
  }

  static class Hook extends Thread {
    @Override
    public void run() {
      Thread current = Thread.currentThread(); // @includes current: hook @points-to this: hook
      Thread[] all = new Thread[16];
      Thread.enumerate(all);
      Thread listed = all[0]; // @includes listed: hook
    }
  }

  static void fail() {
    throw new IllegalStateException(); // @alloc failure
  }

  static void report(Thread thread, Throwable failure) {
    Object seen = failure; // @includes seen: failure @includes thread: worker @gap seen: none
  }

  public static void main(String[] args) throws Throwable {
    Runtime.getRuntime().addShutdownHook(new Hook()); // @alloc hook: Hook
    Thread worker = new Thread(ThreadHooks::fail); // @alloc worker: Thread
    worker.setUncaughtExceptionHandler(ThreadHooks::report);
    worker.start();
    Thread grouped = new Thread(new Group(), ThreadHooks::fail); // @alloc grouped: Thread
    grouped.start();

    Object apple = new Object(); // @alloc apple
    ThreadLocal<Object> local = ThreadLocal.withInitial(() -> apple);
    Object initial = local.get(); // @points-to initial: apple
  }
}
