package jpta.oracle;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** The origin of each live object. It compares by identity, so it runs none of the program's code. */
final class Tags {
  private static final class Entry extends WeakReference<Object> {
    final int hash;
    final Origin origin;
    Entry next;

    Entry(Object object, Origin origin, ReferenceQueue<Object> dead) {
      super(object, dead);
      this.hash = System.identityHashCode(object);
      this.origin = origin;
    }
  }

  private final ReferenceQueue<Object> dead = new ReferenceQueue<>();
  private Entry[] buckets = new Entry[1 << 16];
  private int size;

  Origin get(Object object) {
    for (Entry entry = buckets[bucket(System.identityHashCode(object))]; entry != null; entry = entry.next) {
      if (entry.refersTo(object)) return entry.origin;
    }
    return null;
  }

  /** The object must have no tag yet. */
  void put(Object object, Origin origin) {
    for (Object entry = dead.poll(); entry != null; entry = dead.poll()) unlink((Entry) entry);
    if (++size > buckets.length) grow();
    link(new Entry(object, origin, dead));
  }

  private int bucket(int hash) {
    return hash & (buckets.length - 1);
  }

  private void link(Entry entry) {
    entry.next = buckets[bucket(entry.hash)];
    buckets[bucket(entry.hash)] = entry;
  }

  private void unlink(Entry entry) {
    size--;
    Entry previous = buckets[bucket(entry.hash)];
    if (previous == entry) {
      buckets[bucket(entry.hash)] = entry.next;
      return;
    }
    while (previous.next != entry) previous = previous.next;
    previous.next = entry.next;
  }

  private void grow() {
    Entry[] old = buckets;
    buckets = new Entry[2 * old.length];
    for (Entry entry : old) {
      while (entry != null) {
        Entry next = entry.next;
        link(entry);
        entry = next;
      }
    }
  }
}
