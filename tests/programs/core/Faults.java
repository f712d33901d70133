package core;

/** A handler gets the JVM's exceptions that its block can raise, and no others. */
public class Faults {
  static class Declined extends Exception {}

  interface Step {
    int run(int count);
  }

  static int total;

  static void charge() throws Declined {
    throw new Declined(); // @alloc declined
  }

  static int share(int count) {
    return 100 / count;
  }

  static int shareSafely(int count) {
    try {
      return share(count);
    } catch (ArithmeticException thrown) {
      return 0; // @points-to thrown: java.lang.ArithmeticException
    }
  }

  static int shareAndCount(int count) {
    try {
      return share(count);
    } finally {
      total++;
    }
  }

  static void own(Object value, int count) {
    try {
      total = count / 2;
      charge();
    } catch (Exception plain) {
      total = 0; // @points-to plain: declined
    }
    try {
      String text = (String) value;
    } catch (RuntimeException cast) {
      total = 0; // @points-to cast: java.lang.ClassCastException
    }
    try {
      total = new int[count].length;
    } catch (RuntimeException size) {
      total = 0; // @points-to size: java.lang.NegativeArraySizeException
    }
    try {
      synchronized (value) {
        total++;
      }
    } catch (RuntimeException lock) {
      total = 0; // @points-to lock: java.lang.NullPointerException java.lang.IllegalMonitorStateException
    }
    try {
      total++;
    } catch (Throwable any) {
      total = 0; // @points-to any: java.lang.Error
    }
  }

  static void ofCallees(int count) {
    try {
      shareAndCount(count);
    } catch (RuntimeException deep) {
      total = 0; // @points-to deep: java.lang.ArithmeticException
    }
    try {
      shareSafely(count);
    } catch (RuntimeException handled) {
      total = 0; // @excludes handled: java.lang.ArithmeticException
    }
    Step step = Faults::share;
    try {
      step.run(count);
    } catch (RuntimeException dispatched) {
      total = 0; // @includes dispatched: java.lang.ArithmeticException
    }
  }

  static void ofModels(Object[] from, String text) {
    try {
      System.arraycopy(from, 0, new Integer[1], 0, 1);
    } catch (RuntimeException copy) {
      total = 0; // @includes copy: java.lang.ArrayStoreException java.lang.ArrayIndexOutOfBoundsException
    }
    try {
      "a".concat(text);
    } catch (RuntimeException absent) {
      total = 0; // @includes absent: java.lang.NullPointerException
    }
    Object printed =
        new Object() {
          @Override
          public String toString() {
            return share(total) > 0 ? "some" : "none";
          }
        };
    try {
      String.valueOf(printed);
    } catch (ArithmeticException callback) {
      total = 0; // @includes callback: java.lang.ArithmeticException
    }
  }

  public static void main(String[] args) {
    own(args, args.length);
    ofCallees(args.length);
    ofModels(args, null);
  }
}
