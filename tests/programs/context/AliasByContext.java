package context;

/** Objects of one site alias only if one call can have made both. */
public class AliasByContext {
  static class Box {
    Object item;
  }

  static Box cached;

  static Box fresh() {
    return new Box();
  }

  static Box shared() {
    if (cached == null) cached = new Box();
    return cached;
  }

  static Object same(Object value) {
    return value;
  }

  public static void main(String[] args) {
    Box left = fresh();
    Box right = fresh();
    left.item = right;
    Object again = same(left);
    left.hashCode(); // @alias left right: no @alias left again: may @alias left.item right: may

    Box first = shared();
    Box second = shared();
    first.hashCode(); // @alias first second: may

    Object only = new Object();
    Object passed = same(only);
    only.hashCode(); // @alias only passed: must @alias passed again: no
  }
}
