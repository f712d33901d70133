import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

public class LoadedFromBytes {
  static class Loader extends ClassLoader {
    Class<?> define(byte[] bytes) { return defineClass(null, bytes, 0, bytes.length); }
  }

  @SuppressWarnings("unchecked")
  public static void main(String[] args) throws Exception {
    Class<?> type = new Loader().define(Files.readAllBytes(Path.of("Extension/extension/Extension.class")));
    Object plugin = type.getConstructor().newInstance();
    List<Object> items = new ArrayList<>();
    Object state = new Object();
    Object result = ((BiFunction<List<Object>, Runnable, Object>) plugin).apply(items, () -> state.hashCode());
    Object added = items.get(0); // @gap added: reflection
    Object own = List.of(new Object()).get(0); // @alloc own @points-to own: own
  }
}
