package flow;

/** A load sees the last store to its location, in its own method and through calls. */
public class Overwritten {
  static class Slot {
    Object item;
    Slot inner;

    void set(Object item) {
      this.item = item;
    }

    Object get() {
      return item;
    }
  }

  static Object current;

  static Slot filled(Object first, Object second) {
    Slot slot = new Slot();
    slot.set(first);
    slot.set(second);
    return slot;
  }

  static void throughParameter(Slot slot) {
    slot.item = new Object(); // @alloc early
    slot.item = new Object(); // @alloc late
    Object seen = slot.item; // @points-to seen: late
    receive(seen);
    slot.item = null;
    Object cleared = slot.item; // @points-to cleared:
  }

  static void receive(Object given) {
    given.hashCode(); // @points-to given: late
  }

  static void onBothBranches(boolean flag) {
    Slot slot = new Slot();
    slot.item = new Object(); // @alloc before
    if (flag) slot.item = new Object(); // @alloc left
    Object either = slot.item; // @points-to either: before left
    if (flag) {
      slot.item = new Object(); // @alloc up
    } else {
      slot.item = new Object(); // @alloc down
    }
    Object replaced = slot.item; // @points-to replaced: up down
  }

  static void inEachRound(int rounds) {
    Object a = new Object(); // @alloc first
    Object b = new Object(); // @alloc second
    for (int i = 0; i < rounds; i++) {
      Slot slot = new Slot();
      slot.item = a;
      System.out.println(i); // cannot reach the slot
      Object early = slot.item; // @points-to early: first
      slot.item = b;
      Object late = slot.item; // @points-to late: second
      late.hashCode(); // @alias early late: no
    }
  }

  public static void main(String[] args) {
    Object tea = new Object(); // @alloc tea
    Object coffee = new Object(); // @alloc coffee
    Object made = filled(tea, coffee).get(); // @points-to made: coffee

    Slot outer = new Slot();
    outer.inner = new Slot();
    outer.inner.set(coffee);
    outer.inner.set(tea);
    Object deep = outer.inner.get(); // @points-to deep: tea

    current = tea;
    current = coffee;
    Object global = current; // @points-to global: coffee

    throughParameter(new Slot());
    onBothBranches(args.length > 0);
    inEachRound(args.length);
  }
}
