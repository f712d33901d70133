package flow;

/** The JVM initializes a class's superclass before its interfaces, and those in the order in which it names them. */
public class InitializerOrder {
  static Object first, second, third;

  static class Root {}

  static class Base extends Root {
    static {
      first = new Object(); // @alloc early
    }
  }

  interface Zebra {
    Object COPY = second = first;

    default void run() {}
  }

  interface Aardvark {
    Object COPY = third = second;

    default void dig() {}
  }

  static class Derived extends Base implements Zebra, Aardvark {}

  public static void main(String[] arguments) {
    first = second = third = new Object();
    new Derived();
    Object afterSuperclass = second; // @includes afterSuperclass: early
    Object afterInterface = third; // @includes afterInterface: early
  }
}
