package runtime;

/** The methods that the JVM selects for objects that no `new` makes. */
public class Selection {
  static Object finalized;

  interface Base {
    default Object make() {
      return new Object();
    }
  }

  interface Task extends Base {
    void run();
  }

  interface Marker extends Base {
    @Override
    default Object make() {
      return new Object(); // @alloc specific
    }
  }

  static class Resource implements Cloneable {
    Object copy() throws CloneNotSupportedException {
      return super.clone(); // @alloc clone
    }

    @Override
    @SuppressWarnings("deprecation")
    protected void finalize() {
      finalized = this;
    }
  }

  public static void main(String[] args) throws Exception {
    Base lambda = (Task & Marker) () -> {};
    Object made = lambda.make(); // @points-to made: specific

    new Resource().copy(); // @alloc original
    Object last = finalized; // @points-to last: original clone
  }
}
