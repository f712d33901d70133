package demo;

import java.util.List;

public class Effects {
  static Effects latest;

  Object item;
  Effects next;
  int count;

  static Object both(Effects p, Effects q, Object a, Object b) {
    p.item = a;
    q.item = b;
    return p.item;
  }

  void swap(Effects other) {
    Object mine = item;
    item = other.item;
    other.item = mine;
  }

  void tick(boolean twice) {
    count++;
    if (twice) latest = this;
  }

  static Effects holding(Object item) {
    Effects scratch = new Effects();
    scratch.count = 1;
    Effects made = new Effects();
    made.item = item;
    return made;
  }

  void borrow(Object loan) {
    item = loan;
    count /= count;
    item = null;
  }

  void clear() {
    for (Effects each = this; each != null; each = each.next) each.item = null;
  }

  void add(List<Object> list) {
    list.add(item);
  }

  void addTwice(List<Object> list) {
    add(list);
    add(list);
  }

  static String greet(String name) {
    return new StringBuilder("Hello, ").append(name).toString();
  }

  static void refuse() {
    throw new IllegalStateException("no");
  }

  static void unused(int[] counts) {
    counts[0] = 1;
  }

  public static void main(String[] args) {
    Effects one = holding(greet("world"));
    one.next = holding(args);
    both(one, one.next, args, one);
    one.swap(one.next);
    one.tick(args.length > 0);
    one.borrow(args);
    one.clear();
    one.addTwice(new java.util.ArrayList<>());
    refuse();
  }
}
