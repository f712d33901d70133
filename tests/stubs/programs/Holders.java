import java.util.HashMap;
import java.util.Map;
import plain.Plain;

public class Holders {
  static class A {}
  static class B {}
  static class C {}
  static class D {}
  static class E {}

  public static void main(String[] args) throws Exception {
    var future = new java.util.concurrent.CompletableFuture<A>();
    Plain.fill(future, new A()); // @alloc a
    A joined = future.join(); // @points-to joined: a
    ThreadLocal<B> local = new ThreadLocal<>();
    Plain.fill(local, new B()); // @alloc b
    B got = local.get(); // @points-to got: b
    Map<String, C> map = new HashMap<>();
    map.put("key", null);
    Plain.fill(map.entrySet().iterator().next(), new C()); // @alloc c
    C value = map.get("key"); // @points-to value: c
    D made = new D(); // @alloc d
    D streamed = Plain.take(java.util.stream.Stream.of(1).map(number -> made)); // @points-to streamed: d
    var task = new java.util.concurrent.FutureTask<E>(() -> {
      return new E(); // @alloc e
    });
    task.run();
    E computed = Plain.take(task); // @points-to computed: e
  }
}
