package core;

/** Each field of each object is a place of its own, whatever name it is reached by. */
public class Fields {
  static class Box {
    Object item;
    Object label;
    Box inner;
  }

  static class Crate extends Box {
    Object label;
  }

  public static void main(String[] args) {
    Box left = new Box();
    Box right = new Box();
    left.item = new Object(); // @alloc apple @flows-to apple: item got
    right.item = new Object(); // @alloc pear
    Object got = left.item; // @points-to got: apple @gap got: none
    Object unset = left.label; // @points-to unset:

    left.inner = right;
    left.inner.label = new Object(); // @alloc sticker
    Object throughAlias = right.label; // @points-to throughAlias: sticker
    Object nested = left.inner.item; // @points-to nested: pear @points-to left.inner.item: pear

    Crate crate = new Crate();
    Box asBox = crate;
    crate.item = new Object(); // @alloc melon
    crate.label = new Object(); // @alloc stencil
    Object inherited = asBox.item; // @points-to inherited: melon
    Object hidden = asBox.label; // @points-to hidden:
    Object hiding = crate.label; // @points-to hiding: stencil
  } // @points-to Fields.Box.item: apple pear melon
}
