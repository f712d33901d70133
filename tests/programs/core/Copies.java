package core;

/** Each call of arraycopy or clone copies only what it is given. */
public class Copies {
  static class Sheep implements Cloneable {
    Object wool;
    Object bell;

    Sheep twin() throws CloneNotSupportedException {
      return (Sheep) super.clone(); // @alloc dolly
    }
  }

  public static void main(String[] args) throws CloneNotSupportedException {
    Object[] reds = {new Object()}; // @alloc red: Object
    Object[] blues = {new Object()}; // @alloc blue: Object
    Object[] moreReds = new Object[1];
    Object[] moreBlues = new Object[1];
    System.arraycopy(reds, 0, moreReds, 0, 1);
    System.arraycopy(blues, 0, moreBlues, 0, 1);
    Object red = moreReds[0]; // @points-to red: red @gap red: none
    Object blue = moreBlues[0]; // @points-to blue: blue

    Object[] cloned = reds.clone(); // @alloc cloned
    Object kept = cloned[0]; // @points-to kept: red @points-to cloned: cloned

    Sheep sheep = new Sheep();
    sheep.wool = new Object(); // @alloc wool
    Sheep twin = sheep.twin(); // @points-to twin: dolly
    twin.bell = new Object();
    Object shorn = twin.wool; // @points-to shorn: wool
    Object silent = sheep.bell; // @points-to silent: @alias sheep twin: no
  }
}
