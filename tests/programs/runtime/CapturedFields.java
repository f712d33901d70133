package runtime;

import java.lang.reflect.Field;
import java.util.function.Supplier;

/** A reflective write to an unknown field puts into a lambda only what the captured variable's type allows. */
public class CapturedFields {
  static class Apple {}

  public static void main(String[] args) throws Exception {
    Apple apple = new Apple(); // @alloc apple
    Supplier<Object> supplier = () -> apple;
    Field field = supplier.getClass().getDeclaredField(args[0]);
    field.set(supplier, new Apple()); // @alloc other
    field.set(supplier, new Object()); // @alloc stone
    Object got = supplier.get(); // @includes got: apple other @excludes got: stone
  }
}
