package core;

/** A thrown object goes up the callers to the first handler that can catch it, and no further. */
public class Exceptions {
  static class Trouble extends Exception {
    Object detail;
  }

  static class Leak extends Trouble {}

  static class Fire extends Trouble {}

  static Object lastWords;

  static void fail(int choice) throws Trouble {
    if (choice == 0) {
      throw new Leak(); // @alloc leak
    }
    if (choice == 1) {
      Fire fire = new Fire(); // @alloc fire
      fire.detail = new Object(); // @alloc smoke
      throw fire;
    }
    throw new Trouble(); // @alloc trouble
  }

  static void mop(int choice) throws Trouble {
    try {
      fail(choice);
    } catch (Leak mopped) {
      lastWords = mopped; // @points-to mopped: leak
    }
  }

  static void tidy(int choice) throws Trouble {
    try {
      mop(choice);
    } finally {
      lastWords = null;
    }
  }

  public static void main(String[] args) {
    try {
      tidy(args.length);
    } catch (Fire first) {
      lastWords = first.detail; // @points-to first: fire @points-to first.detail: smoke
    } catch (Trouble rest) {
      lastWords = rest; // @points-to rest: trouble
    }
  }
}
