package core;

/** Answers that depend on themselves, through loops, calls and the heap, are complete. */
public class Recursion {
  static class Link {
    Link next;
    Object value;

    Link last() {
      return next == null ? this : next.last();
    }
  }

  static Object ping(Object a, Object b, int turns) {
    return turns == 0 ? a : pong(b, a, turns - 1);
  }

  static Object pong(Object a, Object b, int turns) {
    return ping(a, b, turns);
  }

  public static void main(String[] args) {
    Link head = new Link(); // @alloc head
    Link middle = new Link(); // @alloc middle
    Link tail = new Link(); // @alloc tail
    Link stray = new Link();
    head.next = middle;
    middle.next = tail;
    stray.next = head;
    tail.value = new Object(); // @alloc treasure
    stray.value = new Object();

    for (Link at = head; at != null; at = at.next) {
      Object seen = at.value; // @points-to at: head middle tail @points-to seen: treasure
      if (seen != null) break;
    }
    Link end = middle.last(); // @points-to end: middle tail
    Object swapped = ping(head, tail, args.length); // @points-to swapped: head tail
  }
}
