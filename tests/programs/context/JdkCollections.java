package context;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The JDK's lists and maps stay apart, even when one helper makes them, and so do their views and copies. */
public class JdkCollections {
  static List<Object> listOf(Object item) {
    List<Object> list = new ArrayList<>();
    list.add(item);
    return list;
  }

  public static void main(String[] args) {
    List<Object> fruit = listOf("apple");
    List<Object> tools = listOf("saw");
    Object got = fruit.get(0); // @points-to got: "apple"
    Object next = tools.iterator().next(); // @points-to next: "saw"
    Object copied = new ArrayList<>(fruit).get(0); // @points-to copied: "apple"
    Object seen = Collections.unmodifiableList(tools).get(0); // @points-to seen: "saw"
    Object element = fruit.toArray()[0]; // @points-to element: "apple"

    Map<Object, Object> colours = new HashMap<>();
    Map<Object, Object> sounds = new HashMap<>();
    colours.put("sky", "blue");
    sounds.put("cow", "moo");
    Object colour = colours.get("sky"); // @points-to colour: "blue"
    Object key = sounds.keySet().iterator().next(); // @points-to key: "cow"
    Object value = sounds.values().iterator().next(); // @points-to value: "moo"
    Object paired = colours.entrySet().iterator().next().getKey(); // @points-to paired: "sky"
  }
}
