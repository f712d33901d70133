package context;

/** One site in a factory makes a different object for each call, with its own contents. */
public class Factories {
  static class Box {
    Object item;
  }

  static Box box(Object item) {
    Box box = new Box(); // @alloc box
    box.item = item;
    return box;
  }

  static Box nested(Object item) {
    Box outer = new Box();
    outer.item = box(item);
    return outer;
  }

  public static void main(String[] args) {
    Box left = box(new Object()); // @alloc apple
    Box right = box(new Object()); // @alloc pear
    Object got = left.item; // @points-to got: apple @points-to right.item: pear @points-to left: box
    Box first = nested(new Object()); // @alloc plum
    Box second = nested(new Object()); // @alloc fig
    second.hashCode(); // @points-to first.item.item: plum @points-to second.item.item: fig
    // @points-to Factories.box:item: apple pear plum fig
  }
}
