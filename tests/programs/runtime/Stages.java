package runtime;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Each stage of a CompletableFuture has its own result. */
public class Stages {
  static Object fail(Object ignored) {
    throw new IllegalStateException(); // @alloc failure
  }

  static Object recover(Throwable wrapper) {
    return wrapper.getCause();
  }

  public static void main(String[] args) throws Throwable {
    Object apple = new Object(); // @alloc apple
    Object pear = new Object(); // @alloc pear
    CompletableFuture<Object> first = CompletableFuture.supplyAsync(() -> apple);
    CompletableFuture<Object> second = new CompletableFuture<>();
    second.complete(pear);
    Object same = first.thenApply(x -> x).join(); // @points-to same: apple @gap same: none
    Object composed = first.thenCompose(x -> second).get(); // @points-to composed: pear
    Object right = first.thenCombine(second, (x, y) -> y).join(); // @points-to right: pear
    Object either = CompletableFuture.anyOf(first, second).join(); // @points-to either: apple pear
    Object recovered = first.thenApply(Stages::fail).exceptionally(Stages::recover).join(); // @includes recovered: failure

    try {
      CompletableFuture.failedFuture(new CompletionException(null)).join(); // @alloc own: CompletionException
    } catch (CompletionException thrown) {
      thrown.getCause(); // @includes thrown: own
    }
  }
}
