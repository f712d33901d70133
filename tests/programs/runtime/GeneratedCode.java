package runtime;

import java.util.BitSet;

/** Objects that the program's own instructions do not make: of a class defined at run time, and the JDK's clones. */
public class GeneratedCode {
  static class Loader extends ClassLoader {
    Class<?> defineNever() {
      return defineClass(null, new byte[0], 0, 0);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }

  static class Marks extends BitSet {
    Marks copy() {
      return (Marks) super.clone(); // @alloc copy: Marks
    }
  }

  public static void exported(Object given) {
    hidden(given); // @gap given: reflection
  }

  private static void hidden(Object given) {}

  private static void closed(Object given) {
    hidden(given); // @gap given: none
  }

  static Loader absent;

  public static void main(String[] args) {
    if (absent != null) absent.defineNever();
    new Loader().define(new byte[0]);
    exported("a");
    closed("b");
    Marks copied = new Marks().copy(); // @includes copied: copy
  }
}
