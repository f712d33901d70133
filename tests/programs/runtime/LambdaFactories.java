package runtime;

import java.io.Serializable;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Both lambda factories, with boxing, bridges, markers and each kind of handle. */
public class LambdaFactories {
  interface Marker {}

  interface Source {
    Object get();
  }

  interface TextSource {
    CharSequence get();
  }

  interface Both extends Source, TextSource {}

  static class Box {
    Object item;

    Box(Object item) {
      this.item = item;
    }

    Object item() {
      return item;
    }
  }

  static int seven() {
    return 7;
  }

  static Object keep(Object number) {
    return number; // @points-to number: java.lang.Integer
  }

  public static void main(String[] args) throws Throwable {
    Supplier<Object> boxing = LambdaFactories::seven;
    Object boxed = boxing.get(); // @points-to boxed: java.lang.Integer @gap boxed: none
    IntFunction<Object> boxingArgument = LambdaFactories::keep;
    boxingArgument.apply(3);

    StringBuilder text = new StringBuilder(); // @alloc text
    Source bridged = (Both & Marker & Serializable) () -> text;
    Object viaBridge = bridged.get(); // @points-to viaBridge: text @gap viaBridge: none
    Object marked = (Marker) bridged; // @alias marked bridged: must

    Object apple = new Object(); // @alloc apple
    Function<Object, Box> constructor = Box::new;
    Box box = constructor.apply(apple);
    Function<Box, Object> unbound = Box::item;
    Supplier<Object> bound = box::item;
    Object first = unbound.apply(box); // @points-to first: apple
    Object second = bound.get(); // @points-to second: apple
  }
}
