package context;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Streams, optionals and futures carry only their own values through their callbacks. */
public class JdkCallbacks {
  static Object same(Object value) {
    return value;
  }

  public static void main(String[] args) {
    List<Object> fruit = List.of("apple").stream().map(x -> same(x)).collect(Collectors.toList());
    List<Object> tools = List.of("saw").stream().map(x -> same(x)).collect(Collectors.toList());
    Object eaten = fruit.get(0); // @points-to eaten: "apple"
    Object used = tools.stream().findFirst().get(); // @points-to used: "saw"

    Object present = Optional.of("tea").map(x -> same(x)).get(); // @points-to present: "tea"
    Object either = Optional.ofNullable("milk").orElse("water"); // @points-to either: "milk" "water"

    Object early = CompletableFuture.completedFuture("dawn").thenApply(x -> same(x)).join(); // @points-to early: "dawn"
    Object late = CompletableFuture.supplyAsync(() -> "dusk").join(); // @points-to late: "dusk"
  }
}
