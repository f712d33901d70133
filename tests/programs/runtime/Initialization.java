package runtime;

import java.lang.reflect.Proxy;

/** What the JVM initializes besides the class that an instruction names, and what an initializer throws. */
public class Initialization {
  static Object byLambda, byMarker, byPlain, byProxy;

  interface Base {
    Object SET = byLambda = new Object(); // @alloc base

    default void rest() {}
  }

  interface Task extends Base {
    Object SET = byPlain = new Object();

    void run();
  }

  interface Marker {
    Object SET = byMarker = new Object(); // @alloc marker

    default void mark() {}
  }

  interface Service {
    Object SET = byProxy = new Object(); // @alloc service

    default void serve() {}
  }

  static class Fatal extends Error {}

  static class Broken {
    static {
      if (Broken.class != null) throw new Fatal(); // @alloc fatal
    }

    static void use() {}
  }

  static class Mild extends RuntimeException {}

  static class Wrapped {
    static {
      if (Wrapped.class != null) throw new Mild(); // @alloc mild
    }

    static void use() {}
  }

  static void keep(Object any) {}

  static void interfaces() {
    Task task = (Task & Marker) () -> {};
    Object inherited = byLambda; // @points-to inherited: base
    Object marked = byMarker; // @points-to marked: marker
    Object plain = byPlain; // @points-to plain:
    Proxy.newProxyInstance(Service.class.getClassLoader(), new Class<?>[] {Service.class}, (p, m, a) -> null);
    Object served = byProxy; // @points-to served: service
  }

  static void failures(boolean early) {
    if (early) Broken.use();
    try {
      Broken.use();
    } catch (Fatal error) {
      keep(error); // @points-to error: fatal
    }
    try {
      Wrapped.use();
    } catch (Mild unwrapped) {
      keep(unwrapped); // @points-to unwrapped:
    } catch (ExceptionInInitializerError error) {
      Object cause = error.getCause();
      keep(cause); // @includes cause: mild
    }
  }

  public static void main(String[] args) {
    interfaces();
    failures(args.length > 0);
  }
}
