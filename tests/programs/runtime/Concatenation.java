package runtime;

/** Concatenation and the methods of records call the methods of their operands. */
public class Concatenation {
  static class Part {
    @Override
    public String toString() {
      return "part"; // @points-to this: joined printed
    }

    @Override
    public int hashCode() {
      return 1; // @includes this: printed
    }

    @Override
    public boolean equals(Object other) {
      return other == this; // @includes this: printed @includes other: compared
    }
  }

  record Pair(Object left, int right) {}

  record Other(Object left) {}

  public static void main(String[] args) throws Throwable {
    Part joined = new Part(); // @alloc joined
    String text = "a " + joined; // @alloc text: String @points-to text: text @gap text: none

    Part printed = new Part(); // @alloc printed
    Pair pair = new Pair(printed, 1);
    pair.toString();
    pair.hashCode();
    Object left = pair.left(); // @points-to left: printed
    Part compared = new Part(); // @alloc compared
    new Other(printed).equals(new Other(compared));
  }
}
