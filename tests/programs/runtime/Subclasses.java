package runtime;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A subclass of one of the JDK's classes runs the code that it inherits, which calls its overrides. */
public class Subclasses {
  static class Cache extends LinkedHashMap<Object, Object> {
    @Override
    protected boolean removeEldestEntry(Map.Entry<Object, Object> eldest) {
      Object value = eldest.getValue(); // @includes value: apple
      return false;
    }
  }

  static class Bag extends ArrayList<Object> {}

  static class Registry extends ConcurrentHashMap<Object, Object> {}

  static class Sink extends Writer {
    @Override
    public void write(String text, int start, int length) {
      Object seen = text; // @includes seen: text
    }

    @Override
    public void write(char[] characters, int start, int length) {}

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  public static void main(String[] args) throws Throwable {
    Object apple = new Object(); // @alloc apple
    Object pear = new Object(); // @alloc pear
    Object plum = new Object(); // @alloc plum
    Cache cache = new Cache();
    cache.put("key", apple);
    Object copied = new HashMap<>(cache).get("key"); // @includes copied: apple @gap copied: none

    Bag bag = new Bag();
    bag.addAll(List.of(pear));
    Object streamed = bag.stream().findFirst().get(); // @includes streamed: pear
    Object wrapped = Collections.unmodifiableList(bag).get(0); // @includes wrapped: pear

    Registry registry = new Registry();
    registry.computeIfAbsent("key", key -> plum);
    Object found = registry.values().iterator().next(); // @includes found: plum

    String text = new String("text"); // @alloc text
    new PrintWriter(new Sink()).print(text);
  }
}
