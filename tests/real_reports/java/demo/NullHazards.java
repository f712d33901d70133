package demo;

// Each program below the first adds one way for `Holder.use` to meet a null.
public class NullHazards {
  public static class Holder {
    private Object fixed = new Object();
    private Object changing;

    public void set(Object value) { changing = value; }

    public void use(Object given) {
      given.hashCode(); // @name given
      fixed.hashCode(); // @name fixed
      if (changing != null) changing.hashCode(); // @name changing
    }
  }

  static Holder used() {
    Holder holder = new Holder();
    holder.set(System.getenv("HOME"));
    holder.use("given");
    return holder;
  }

  public static class Plain {
    public static void main(String[] arguments) { used(); }
  }

  public static class Threaded {
    public static void main(String[] arguments) {
      Holder holder = used();
      new Thread(() -> holder.set(null)).start();
      holder.use("given");
    }
  }

  public static class Reflective {
    public static void main(String[] arguments) throws Exception {
      Holder.class.getDeclaredField("fixed").set(used(), null);
    }
  }

  public static class ReflectiveOfValue {
    public static void main(String[] arguments) throws Exception {
      Holder.class.getDeclaredField("fixed").set(used(), System.getenv("ABSENT"));
    }
  }

  public static class Native {
    static native void hand(Holder holder);

    public static void main(String[] arguments) { hand(used()); }
  }
}
