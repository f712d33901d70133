import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** Reads lines of two type names, and prints those whose first is no subtype of the second. No class is initialized. */
public final class Assignable {
  private Assignable() {}

  private static Class<?> named(String name) throws ClassNotFoundException {
    if (name.endsWith("[]")) return named(name.substring(0, name.length() - 2)).arrayType();
    Class<?>[] primitives = {
      boolean.class, byte.class, char.class, short.class, int.class, long.class, float.class, double.class
    };
    for (Class<?> primitive : primitives) {
      if (primitive.getName().equals(name)) return primitive;
    }
    return Class.forName(name, false, ClassLoader.getSystemClassLoader());
  }

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] types = line.split(" ");
      if (!named(types[1]).isAssignableFrom(named(types[0]))) System.out.println(line);
    }
  }
}
