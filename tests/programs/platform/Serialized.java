package platform;

import java.io.*;
import java.util.List;
import java.util.Map;

public class Serialized {
  static class Base {
    Object stamp = new Object(); // @alloc stamp
  }

  static class Item implements Serializable {}
  static class Gift extends Item {}
  static class Unrelated implements Serializable {}
  record Label(Gift gift) implements Serializable {}
  enum Size { SMALL } // @alloc small: Size
  interface Rule extends Serializable { void apply(); }

  static class Shop implements Serializable {
    static final Shop ONLY = new Shop(); // @alloc only

    Object readResolve() { return ONLY; }
  }

  public static class Note implements Externalizable {
    Gift gift;

    public void writeExternal(ObjectOutput out) {}
    public void readExternal(ObjectInput in) throws IOException, ClassNotFoundException { gift = (Gift) in.readObject(); }
  }

  static class Basket extends Base implements Serializable {
    List<? extends Item> items;
    Map<String, Gift[]> gifts;
    Label label;
    Size size;
    Shop shop;
    Note note;
    Rule rule;
    transient Object total;

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      total = new Object(); // @alloc total
    }
  }

  static class Audited extends Item {
    static Object seen;

    private void writeObject(ObjectOutputStream out) { seen = this; }
  }

  public static void main(String[] args) throws Exception {
    Basket written = new Basket();
    written.total = new Object(); // @alloc cached
    Item audited = new Audited(); // @alloc audited
    Item unwritten = new Audited();
    written.items = List.of(audited);
    written.rule = () -> {}; // @alloc rule
    new ObjectOutputStream(System.out).writeObject(written);
    Object seen = Audited.seen; // @points-to seen: audited
    Object kept = written.total; // @points-to kept: cached @gap kept: none

    ObjectInputStream in = new ObjectInputStream(System.in);
    Basket read = (Basket) in.readObject(); // @alloc basket: Basket @alloc gift: Gift @alloc item: Item Audited
    Object copy = read; // @points-to copy: basket @gap copy: none
    Object stamp = read.stamp; // @points-to stamp: stamp
    Object total = read.total; // @points-to total: total
    Object item = read.items.get(0); // @points-to item: item gift @gap item: none
    Object gift = read.gifts.get("a")[0]; // @points-to gift: gift
    Object labelled = read.label.gift(); // @points-to labelled: gift
    Object size = read.size; // @points-to size: small
    Object shop = read.shop; // @points-to shop: only
    Object noted = read.note.gift; // @points-to noted: gift @gap noted: none
    Object rule = read.rule; // @points-to rule: rule
  }
}
