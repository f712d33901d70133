package depot;

// The library that Client is compiled against.
public class Depot {
  public static class Crate { public Object item; }
  public interface Clerk { Object fetch(); }

  public Object take() { return new Object(); }
  public void fill(Crate crate) { crate.item = new Object(); }
  public static Object stock() { return new Object(); }
  public Object wasStatic() { return new Object(); }
  public static Object wasVirtual() { return new Object(); }
}
