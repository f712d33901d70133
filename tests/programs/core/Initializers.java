package core;

/** A class is initialized by its first active use, after its superclass, and not otherwise. */
public class Initializers {
  static Object log;

  static class Parent {
    static {
      log = new Object(); // @alloc byParent
    }
  }

  static class Child extends Parent {}

  static class Counter {
    static int count;

    static {
      log = new Object(); // @alloc byCounter
    }
  }

  static class Tool {
    static {
      log = new Object(); // @alloc byTool
    }

    static void use() {}
  }

  static class Idle {
    static {
      log = new Object();
    }
  }

  interface Defaults {
    Object VALUE = new Object(); // @alloc value
  }

  public static void main(String[] args) {
    new Child();
    Counter.count++;
    Tool.use();
    Idle[] none = new Idle[1];
    Object value = Defaults.VALUE; // @points-to value: value
    Object logged = log; // @points-to logged: byParent byCounter byTool
  }
}
