package flow;

/** The example of Park, Kang and Han: what a call does depends on which of its arguments are one object. */
public class AliasedParameters {
  static class Cell {
    Object v;
  }

  static Object f(Cell p, Cell q, Cell r) {
    p.v = new Object(); // @alloc a
    q.v = new Object(); // @alloc b
    r.v = new Object(); // @alloc c
    return q.v;
  }

  static Object forward(Cell p, Cell q, Cell r) {
    return f(p, q, r);
  }

  public static void main(String[] args) {
    Cell i = new Cell();
    Cell j = new Cell();
    Cell k = new Cell();
    Object apart = f(j, k, i); // @points-to apart: b
    Object together = f(i, j, j); // @points-to together: c
    Object left = j.v; // @points-to left: c
    Object forwarded = forward(j, k, i); // @points-to forwarded: b
    Object unsure = f(i, j, args.length > 0 ? j : k); // @points-to unsure: b c
  }
}
