import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import plain.Plain;

public class Filling {
  static class A {}
  static class B {}
  static class C {}
  static class D {}
  static class E {}

  public static void main(String[] args) throws Exception {
    List<A> list = new ArrayList<>();
    Plain.fill(list, new A()); // @alloc a
    A listed = list.get(0); // @points-to listed: a
    B[] array = new B[1];
    Plain.fill(array, new B()); // @alloc b
    B element = array[0]; // @points-to element: b
    B[] grown = Plain.grow(array);
    B moved = grown[0]; // @points-to moved: b
    AtomicReference<C> reference = new AtomicReference<>();
    Plain.fill(reference, new C()); // @alloc c
    C referred = reference.get(); // @points-to referred: c
    List<D> inner = new ArrayList<>();
    Plain.fillGroups(Map.of("all", inner), new D()); // @alloc d
    D nested = inner.get(0); // @points-to nested: d
    List<E> supplied = new ArrayList<>();
    Plain.fillSupplied(() -> supplied, new E()); // @alloc e
    E late = supplied.get(0); // @points-to late: e
  }
}
