package runtime;

import java.lang.reflect.Method;

/** A cast bounds a class whose name is unknown. Without one there is a gap, on the answers that it can change. */
public class UnknownReflection {
  interface Codec {}

  public static class Zip implements Codec {}

  static class Box {
    Object item;
  }

  public static void main(String[] args) throws Throwable {
    String name = args.length > 0 ? args[0] : new StringBuilder("piZ$noitcelfeRnwonknU.emitnur").reverse().toString();
    Codec codec = (Codec) Class.forName(name).getConstructor().newInstance(); // @alloc zip: Zip @includes codec: zip
    Object anything = Class.forName(name).getConstructor().newInstance(); // @gap anything: reflection

    Box handed = new Box();
    Box kept = new Box();
    kept.item = new Object(); // @alloc apple
    for (Method method : anything.getClass().getDeclaredMethods()) method.invoke(anything, handed);
    Object changed = handed.item; // @gap changed: reflection
    Object unchanged = kept.item; // @points-to unchanged: apple @gap unchanged: none
  }
}
