package runtime;

/** A missing class drops no object, and is a gap only where it matters. */
public class MissingClasses {
  static class AbsentBase {
    void hook(Object given) {}
  }

  static class AbsentStore {
    static Object keep(Object item) {
      return item;
    }
  }

  static class Child extends AbsentBase {
    @Override
    void hook(Object given) {
      Object seen = given; // @gap seen: missing-class @includes this: child
    }
  }

  static class Box {
    Object item;
  }

  static class Other {
    Object item;
  }

  public static void main(String[] args) throws Throwable {
    Box handed = new Box(); // @alloc handed
    Object back = AbsentStore.keep(handed); // @includes back: handed @gap back: missing-class
    Object changed = handed.item; // @gap changed: missing-class
    AbsentBase child = new Child(); // @alloc child @points-to child: child
    child.hook(AbsentStore.keep(null));

    Other kept = new Other();
    kept.item = new Object(); // @alloc apple
    Object unchanged = kept.item; // @points-to Other.item: apple @gap Other.item: none
  }
}
