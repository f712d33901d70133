import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import plain.Plain;

public class Pipelines {
  static class Apple {}

  static class Juice {}

  public static void main(String[] args) throws Exception {
    Plain.Box<Apple> box = new Plain.Box<>(new Apple());
    Juice juice = new Juice(); // @alloc juice
    Juice mapped = box.stream().map(apple -> juice).toList().get(0); // @includes mapped: juice
    Juice later = box.future().thenApply(apple -> new Juice()).join();
    Juice optional = box.optional().map(apple -> new Juice()).orElseThrow();
    box.list().forEach(apple -> apple.hashCode());
    box.groups().forEach((name, apples) -> apples.get(0));
    for (Map.Entry<String, List<Apple>> group : box.groups().entrySet()) {
      Apple first = group.getValue().get(0);
    }
    Function<Apple, Juice> press = Plain.cached(apple -> new Juice());
    Juice pressed = press.andThen(made -> made).apply(new Apple());
    List<Apple> list = box.list();
    list.add(new Apple());
    Apple added = list.get(1);
    Apple copied = new ArrayList<>(list).get(1);
    Apple arrayed = list.toArray(new Apple[0])[1];
  }
}
