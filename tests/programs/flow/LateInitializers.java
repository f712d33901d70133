package flow;

/** Initializers of interfaces that run between a store and a load. */
public class LateInitializers {
  static Object early, marked;

  interface Late {
    Object SET = early = new Object(); // @alloc late

    default void look() {
      early = new Object();
      Object set = SET;
      Object seen = early; // @includes seen: late
    }
  }

  static class Base {
    static {
      new Derived().look();
    }
  }

  static class Derived extends Base implements Late {}

  interface Marker {
    Object SET = marked = new Object(); // @alloc marker

    default void mark() {}
  }

  static void makeLambda() {
    marked = new Object();
    Runnable task = (Runnable & Marker) () -> {};
    Object seen = marked; // @includes seen: marker
  }

  public static void main(String[] arguments) {
    new Derived();
    makeLambda();
  }
}
