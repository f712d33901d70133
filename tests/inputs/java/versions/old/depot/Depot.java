package depot;

// The library that jpta is given.
public class Depot {
  public static class Crate { public Object item; }
  public interface Clerk {}

  public static Object wasStatic() { return null; }
  public Object wasVirtual() { return null; }
}
