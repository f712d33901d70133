package context;

/** A linked list and its cursor, written by the user. */
public class OwnList {
  static class Node {
    Object item;
    Node next;

    Node(Object item, Node next) {
      this.item = item;
      this.next = next;
    }
  }

  static class Cursor {
    Node at;

    Object next() {
      Object item = at.item;
      at = at.next;
      return item;
    }
  }

  static class Chain {
    Node head;

    void push(Object item) {
      head = new Node(item, head);
    }

    Cursor cursor() {
      Cursor cursor = new Cursor();
      cursor.at = head;
      return cursor;
    }
  }

  public static void main(String[] args) {
    Chain fruit = new Chain();
    Chain tools = new Chain();
    fruit.push("apple");
    fruit.push("pear");
    tools.push("saw");
    Object eaten = fruit.cursor().next(); // @points-to eaten: "pear"
    Object any = fruit.head.item; // @points-to fruit.head.item: "apple" "pear"
    Object used = tools.cursor().next(); // @points-to used: "saw" @points-to tools.head.item: "saw"
  }
}
