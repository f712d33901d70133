package context;

/** A hash map with chained buckets, written by the user. */
public class OwnMap {
  static class Entry {
    Object key;
    Object value;
    Entry next;
  }

  static class Table {
    Entry[] buckets = new Entry[8];

    void put(Object key, Object value) {
      int index = key.hashCode() & 7;
      Entry entry = new Entry();
      entry.key = key;
      entry.value = value;
      entry.next = buckets[index];
      buckets[index] = entry;
    }

    Entry find(Object key) {
      Entry entry = buckets[key.hashCode() & 7];
      while (entry != null && entry.key != key) entry = entry.next;
      return entry;
    }

    Object get(Object key) {
      return find(key).value;
    }
  }

  public static void main(String[] args) {
    Table colours = new Table();
    Table sounds = new Table();
    colours.put("sky", "blue");
    colours.put("grass", "green");
    sounds.put("cow", "moo");
    Object colour = colours.get("sky"); // @points-to colour: "blue" "green"
    Object sound = sounds.get("cow"); // @points-to sound: "moo"
    Object animal = sounds.find("cow").key; // @points-to animal: "cow"
  }
}
