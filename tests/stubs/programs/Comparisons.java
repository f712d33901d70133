import java.util.Comparator;
import plain.Plain;

public class Comparisons {
  static class A {}
  static class B {}
  static class C {}

  public static void main(String[] args) throws Exception {
    A a = new A(); // @alloc a
    Plain.compare(a, a, (left, right) -> {
      Object compared = left; // @points-to compared: a
      return 0;
    });
    B b = new B(); // @alloc b
    Plain.toString(b, item -> {
      Object printed = item; // @points-to printed: b
      return "";
    });
    Comparator<C> order = Plain.by(item -> {
      Object keyed = item; // @points-to keyed: c
      return 0;
    });
    C c = new C(); // @alloc c
    order.compare(c, c);
  }
}
