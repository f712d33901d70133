package flow;

/** Another thread may write between any two statements, but only to what it can reach. */
public class OtherThreads {
  static class Slot {
    Object item;
  }

  static Object flag;

  static Object replace(Slot slot, Object first, Object second) {
    slot.item = first;
    slot.item = second;
    return slot.item;
  }

  static void confined(Slot slot) {
    slot.item = new Object(); // @alloc early
    slot.item = new Object(); // @alloc late
    Object seen = slot.item; // @points-to seen: late
  }

  public static void main(String[] args) {
    Slot shared = new Slot();
    Object theirs = new Object(); // @alloc theirs
    Object mine = new Object(); // @alloc mine
    Object old = new Object(); // @alloc old
    new Thread(() -> flag = shared.item = theirs).start();

    shared.item = mine;
    Object direct = shared.item; // @includes direct: mine theirs
    Object called = replace(shared, old, mine); // @includes called: mine theirs
    flag = mine;
    Object global = flag; // @points-to global: mine theirs

    Slot own = new Slot();
    own.item = old;
    own.item = mine;
    Object kept = own.item; // @points-to kept: mine
    confined(new Slot());
  }
}
