import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One variable for each way in which the agent learns an origin. The tests find lines by their markers. */
public class Specimen {
  static class Box {
    Box(boolean fails) {
      if (fails) throw new IllegalStateException();
    }
  }

  static final Map<String, Object> registry = new HashMap<>();

  static native Object unseenCode();

  static void first(Object box) {}

  static void second(Object box) {}

  static void level(Object array) {}

  static void text(Object string) {}

  static void function(Object lambda) {}

  static void constant(Object type) {}

  static void flagged(Object box) {}

  static long afterSwitch(long wide, int choice) {
    switch (choice) {
      case 0, 1, 2 -> choice += 1000;
      default -> wide++;
    }
    Object stored = new int[choice]; // @stored
    return wide;
  }

  static void fill(long[] array) {
    array[0] = 1; // @sometimes-null
  }

  static int nullsAndEscapes() {
    long[] kept = new long[1]; // @kept
    try {
      fill(kept);
      fill(null);
    } catch (NullPointerException expected) {
      registry.put("passing", List.of(new int[1])); // @passing
      fill(kept);
      registry.clear();
    }
    return kept.length; // @never-null
  }

  public static void main(String[] arguments) {
    first(new Box(false)); // @first
    second(new Box(false)); // @second
    flagged(arguments.length > 0 ? unseenCode() : new Box(false));
    try {
      new Box(true); // @throws
    } catch (IllegalStateException expected) {
      text("literal");
    }
    text("length " + arguments.length);
    String[][] grid = new String[2][2]; // @grid
    level(grid);
    level(grid[1]);
    function((Supplier<Object>) Object::new); // @lambda
    constant(Box.class);
    afterSwitch(0, 1);
    nullsAndEscapes();
    Object last = new char[1]; // @last
    registry.put("last", (Supplier<Object>) () -> last);
  }
}
