package runtime;

/** A native method is a gap on what it returns and on what it can reach, and on nothing else. */
public class Natives {
  static class Box {
    Object item;
  }

  static native Object exchange(Box box);

  public static void main(String[] args) throws Throwable {
    Box inner = new Box();
    Box handed = new Box();
    Box kept = new Box();
    handed.item = inner;
    kept.item = new Object(); // @alloc apple
    Object returned = exchange(handed); // @gap returned: native
    Object deep = inner.item; // @gap deep: native
    Object unchanged = kept.item; // @points-to unchanged: apple @gap unchanged: none
  }
}
