package flow;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Stores that look as if they replaced an earlier one, or as if they were the last, and need not be. */
public class NotOverwritten {
  static class Slot {
    Object item;
    Slot next;
  }

  static class Lazy {
    static int count;

    static {
      shared.item = new Object(); // @alloc initializer
    }
  }

  static Slot shared;

  static void use(Object value) {}

  static void oneOfTwoBases(boolean flag) {
    Slot a = new Slot();
    Slot b = new Slot();
    a.item = new Object(); // @alloc kept
    (flag ? a : b).item = new Object(); // @alloc maybe
    Object seen = a.item; // @points-to seen: kept maybe
  }

  static void previousRound(int rounds) {
    Slot previous = null;
    for (int i = 0; i < rounds; i++) {
      Slot slot = new Slot();
      slot.item = new Object(); // @alloc fresh
      if (previous != null) {
        Object seen = previous.item; // @includes seen: aged
        use(seen);
      }
      slot.item = new Object(); // @alloc aged
      previous = slot;
    }
  }

  static void failHalfway(Slot slot, boolean fails) {
    slot.item = new Object(); // @alloc halfway
    if (fails) throw new IllegalStateException();
    slot.item = new Object(); // @alloc done
  }

  static Slot made() {
    Slot slot = new Slot();
    slot.item = new Object(); // @alloc inside
    return slot;
  }

  static void interrupted(boolean fails) {
    Slot slot = new Slot();
    Slot result = null;
    try {
      result = made();
      failHalfway(slot, fails);
      Object whole = slot.item; // @points-to whole: done
      use(whole);
    } catch (IllegalStateException e) {
      Object part = slot.item; // @includes part: halfway
      Object held = result.item; // @points-to held: inside
      use(held);
    }
  }

  static void calledBackLater() {
    Slot slot = new Slot();
    Stream<String> stage = List.of("a").stream().peek(s -> slot.item = new Object()); // @alloc peeked
    TreeSet<String> set = new TreeSet<>((x, y) -> (slot.item = new Object()).hashCode()); // @alloc compared
    slot.item = new Object();
    stage.forEach(s -> {});
    Object afterStream = slot.item; // @includes afterStream: peeked
    slot.item = new Object();
    set.add("b");
    Object afterAdd = slot.item; // @includes afterAdd: compared
  }

  static void initializedLater() {
    Slot slot = new Slot();
    shared = slot;
    slot.item = new Object(); // @alloc own
    Lazy.count++;
    Object seen = slot.item; // @points-to seen: own initializer
  }

  static void markAll(Slot list, Object mark) {
    for (Slot slot = list; slot != null; slot = slot.next) slot.item = mark;
  }

  static void markFrom(Slot slot, Object mark) {
    if (slot == null) return;
    markFrom(slot.next, mark);
    slot.item = mark;
  }

  static void farDownAList() {
    Slot head = new Slot();
    Slot last = head.next = new Slot();
    last = last.next = new Slot();
    last = last.next = new Slot();
    last = last.next = new Slot();
    last.item = null;
    markAll(head, new Object()); // @alloc looped
    Object afterLoop = last.item; // @includes afterLoop: looped
    last.item = null;
    markFrom(head, new Object()); // @alloc recursed
    Object afterRecursion = last.item; // @includes afterRecursion: recursed
  }

  static void elements() {
    Object[] array = new Object[2];
    Slot slot = new Slot();
    array[0] = new Object(); // @alloc zero
    array[1] = new Object(); // @alloc one
    slot.item = array[0];
    Object seen = slot.item; // @points-to seen: zero
  }

  public static void main(String[] args) {
    oneOfTwoBases(args.length > 0);
    previousRound(args.length);
    interrupted(args.length > 0);
    calledBackLater();
    initializedLater();
    farDownAList();
    elements();
  }
}
