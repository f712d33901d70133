package runtime;

/** Class.forName of a known name gives that class's constant. */
public class NamedClasses {
  static class Reader {}

  static class Writer {}

  public static void main(String[] args) throws ClassNotFoundException {
    Class<?> literal = Reader.class;
    Class<?> in = Class.forName("runtime.NamedClasses$Reader");
    Class<?> out = Class.forName("runtime.NamedClasses$Writer", false, NamedClasses.class.getClassLoader());
    Class<?> any = Class.forName(args.length > 0 ? args[0] : "runtime.NamedClasses$Reader");
    Class<?> array = Class.forName("[I");
    Class<?> ints = int[].class;
    Class<?> found = new Writer().getClass();
    System.out.println(); // @alias in out: no @alias in literal: must @alias any out: may
    System.out.println(); // @alias array ints: may @alias found out: may
  }
}
