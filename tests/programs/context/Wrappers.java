package context;

import java.util.Objects;

/** A value returns only to the call that passed it, unless it goes through a static field. */
public class Wrappers {
  static Object last;

  static Object same(Object value) {
    return value;
  }

  static Object checked(Object input) {
    return Objects.requireNonNull(same(input));
  }

  static Object countDown(Object carried, int n) {
    return n == 0 ? carried : countDown(carried, n - 1);
  }

  static Object swap(Object next) {
    Object previous = last;
    last = next;
    return previous;
  }

  public static void main(String[] args) {
    Object apple = new Object(); // @alloc apple @flows-to apple: apple input value return a
    Object a = checked(apple); // @points-to a: apple
    Object b = checked(new Object()); // @alloc pear @points-to b: pear
    Object c = countDown(new Object(), 40); // @alloc plum @points-to c: plum
    swap(new Object()); // @alloc fig
    Object d = swap(new Object()); // @alloc kiwi @points-to d: fig @points-to Wrappers.last: fig kiwi
  }
}
