package extension;

import java.util.List;
import java.util.function.BiFunction;

/** Is on no class path: programs load it. */
public class Extension implements BiFunction<List<Object>, Runnable, Object> {
  @Override
  public Object apply(List<Object> items, Runnable done) {
    items.add(new StringBuilder());
    done.run();
    return items.get(0);
  }
}
