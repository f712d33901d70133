package flow;

/** One instruction yields a different object at each depth of a recursion. */
public class RecursiveResults {
  static class Slot {
    Object item;
    Slot next;
  }

  static Slot descend(Slot from, Slot out, int depth) {
    Slot result = from.next;
    Thread.yield();
    if (depth == 0) {
      out.next = null;
      return result;
    }
    Slot inner = descend(result, out, depth - 1);
    Slot deeper = out.next;
    if (deeper != null) {
      deeper.item = new Object(); // @alloc kept
      inner.item = new Object();
      Object seen = deeper.item; // @includes seen: kept
      seen.getClass();
    }
    out.next = inner;
    return result;
  }

  public static void main(String[] arguments) {
    Slot list = null;
    for (int i = 0; i < 4; i++) {
      Slot head = new Slot();
      head.next = list;
      list = head;
    }
    descend(list, new Slot(), 2);
  }
}
