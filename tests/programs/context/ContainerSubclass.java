package context;

import java.util.ArrayList;
import java.util.List;

/** An override of a container's method runs as written, for each object by itself. */
public class ContainerSubclass {
  static class Recent extends ArrayList<Object> {
    Object newest;

    @Override
    public boolean add(Object item) {
      newest = item;
      return super.add(item);
    }
  }

  static void fill(List<Object> list, Object item) {
    list.add(item);
  }

  public static void main(String[] args) {
    Recent fruit = new Recent();
    Recent tools = new Recent();
    List<Object> plain = new ArrayList<>();
    fill(fruit, "apple");
    fill(tools, "saw");
    fill(plain, "pen");
    Object eaten = fruit.get(0); // @points-to eaten: "apple" @points-to tools.newest: "saw"
    Object held = plain.get(0); // @points-to held: "pen"
  }
}
