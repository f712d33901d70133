package core;

/** "must" needs one value, or one site that runs once. A shared site alone gives "may". */
public class Aliases {
  static class Holder {
    Object held;
  }

  static void use(Object a, Object b) {}

  static Object fresh() {
    return new Object();
  }

  public static void main(String[] args) {
    Object one = new Object();
    Object other = new Object();
    Object copy = one;
    Object either = args.length == 0 ? one : other;
    use(one, other); // @alias one other: no
    use(one, copy); // @alias one copy: must
    use(one, either); // @alias one either: may

    Holder holder = new Holder();
    holder.held = one;
    Object loaded = holder.held;
    use(one, loaded); // @alias one loaded: must

    Object previous = null;
    for (int i = 0; i < args.length; i++) {
      Object current = fresh();
      Object same = current;
      use(current, same); // @alias current same: must
      use(current, previous); // @alias current previous: may
      previous = current;
    }
  }
}
