package runtime;

import java.util.ArrayList;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Exceptions that the JVM and the JDK throw, or that pass through the JDK. */
public class Failures {
  static class Refusal extends RuntimeException {}

  static class Broken {
    static Object value = fail();

    static Object fail() {
      throw new Refusal(); // @alloc inInitializer
    }
  }

  static Refusal refusal() {
    return new Refusal(); // @alloc supplied
  }

  static int refuse(Object left, Object right) {
    throw new Refusal(); // @alloc refused
  }

  public static void main(String[] args) throws Throwable {
    try {
      Object none = args[args.length];
    } catch (ArrayIndexOutOfBoundsException thrown) {
      thrown.getMessage(); // @includes thrown: java.lang.ArrayIndexOutOfBoundsException @gap thrown: none
    }
    try {
      new ArrayList<Object>(-1);
    } catch (IllegalArgumentException thrown) {
      thrown.getMessage(); // @includes thrown: java.lang.IllegalArgumentException
    }
    try {
      OptionalInt.empty().orElseThrow(Failures::refusal);
    } catch (Refusal thrown) {
      thrown.getMessage(); // @includes thrown: supplied
    }
    Set<Object> sorted = new TreeSet<>(Failures::refuse);
    try {
      sorted.add("key");
    } catch (Refusal thrown) {
      thrown.getMessage(); // @includes thrown: refused
    }
    try {
      Stream.empty().onClose(() -> refuse(null, null)).onClose(() -> refuse(null, null)).close();
    } catch (Refusal thrown) {
      thrown.getSuppressed(); // @includes getSuppressed/return[]: refused
    }
    try {
      Object value = Broken.value;
    } catch (ExceptionInInitializerError thrown) {
      thrown.getCause(); // @includes getCause/return: inInitializer
    }
  }
}
