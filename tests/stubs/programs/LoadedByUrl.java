import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

public class LoadedByUrl {
  @SuppressWarnings("unchecked")
  public static void main(String[] args) throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {Path.of("Extension.jar").toUri().toURL()})) {
      Object plugin = loader.loadClass("extension.Extension").getConstructor().newInstance();
      List<Object> items = new ArrayList<>();
      Object state = new Object();
      Object result = ((BiFunction<List<Object>, Runnable, Object>) plugin).apply(items, () -> state.hashCode());
      Object added = items.get(0); // @gap added: reflection
      added.hashCode();
    }
    Object own = List.of(new Object()).get(0); // @alloc own @points-to own: own
  }
}
