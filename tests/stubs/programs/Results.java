import java.util.ArrayList;
import java.util.List;
import plain.Plain;

public class Results {
  static class Apple {}

  public static void main(String[] args) throws Exception {
    Apple apple = new Apple(); // @alloc apple
    List<Apple> own = new ArrayList<>();
    own.add(new Apple()); // @alloc kept
    Plain.Box<Apple> box = new Plain.Box<>(apple);
    Apple got = box.get(); // @points-to got: apple
    Apple field = box.item; // @points-to field: apple
    Apple listed = box.list().get(0); // @points-to listed: apple
    Apple grouped = box.groups().get("all").get(0); // @points-to grouped: apple
    Apple entry = box.entries().next().getValue(); // @points-to entry: apple
    Apple optional = box.optional().get(); // @points-to optional: apple
    Apple streamed = box.stream().findFirst().get(); // @points-to streamed: apple
    Apple supplied = box.supplier().get(); // @points-to supplied: apple
    Apple joined = box.future().join(); // @points-to joined: apple
    Object element = ((Object[]) box.array())[0]; // @includes element: apple @excludes element: kept
    Object token = box.token(); // @excludes token: apple
    Object typed = box.tokens().get(0); // @excludes typed: apple
    Apple untouched = own.get(0); // @points-to untouched: kept
  }
}
