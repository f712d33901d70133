package runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;

/** What is written through a view reaches the container behind it. */
public class Views {
  static class Alarm implements Delayed {
    @Override
    public long getDelay(TimeUnit unit) {
      return 0;
    }

    @Override
    public int compareTo(Delayed other) {
      return 0;
    }
  }

  public static void main(String[] args) throws Throwable {
    Object apple = new Object(); // @alloc apple
    Object pear = new Object(); // @alloc pear
    Object plum = new Object(); // @alloc plum

    List<Object> list = new ArrayList<>();
    List<Object> readOnly = Collections.unmodifiableList(list);
    Collections.synchronizedList(list).subList(0, 0).listIterator().add(apple);
    Object added = readOnly.get(0); // @points-to added: apple @gap added: none

    Object[] array = new Object[1];
    Collections.fill(Arrays.asList(array), pear);
    Object filled = array[0]; // @points-to filled: pear

    TreeMap<String, Object> map = new TreeMap<>();
    map.headMap("z").put("key", apple);
    map.descendingMap().entrySet().iterator().next().setValue(plum);
    Object replaced = map.get("key"); // @points-to replaced: apple plum

    Map<Object, Boolean> backing = new WeakHashMap<>();
    Collections.newSetFromMap(backing).add(pear);
    Object key = backing.keySet().iterator().next(); // @points-to key: pear

    DelayQueue<Alarm> alarms = new DelayQueue<>();
    alarms.add(new Alarm()); // @alloc alarm
    Object due = alarms.take(); // @points-to due: alarm

    ConcurrentHashMap<Object, Object> concurrent = new ConcurrentHashMap<>();
    concurrent.entrySet().add(Map.entry(apple, pear));
    Object entered = concurrent.keySet().getMap().get(apple); // @points-to entered: pear
  }
}
