package demo;

import java.io.ByteArrayInputStream;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

// `@deref` gives the verdict on the line's calls of `hashCode`. After `null` comes the name of the line with the literal.
public class Nulls {
  static boolean flag;
  static long count;

  static class Box {
    Object item;
    Box next;
    Box(Object item) { this.item = item; }
    Object get() { return item; }
  }

  static class Cell {
    Object value;
    Cell next;
  }

  static Object maybe() {
    return flag ? null : "text"; // @literal maybe
  }

  static Object same(Object value) { return value; }

  static void check(Object value) {
    if (value == null) throw new IllegalStateException();
  }

  static void locals() {
    Object late = null; // @literal late
    same(null);
    if (flag) late = new Object();
    late.hashCode(); // @deref null late
    late.hashCode(); // @deref safe
    Object never = null;
    if (never != null) never.hashCode(); // @deref unreachable
    Object previous = null; // @literal previous
    for (int i = 0; i < 3; i++) {
      if (flag) previous.hashCode(); // @deref null previous
      previous = "next";
    }
  }

  static void tests() {
    Object a = maybe(), b = maybe(), c = maybe(), d = maybe(), e = maybe(), f = maybe(), g = maybe(), h = maybe();
    if (a != null) a.hashCode(); // @deref safe
    a.hashCode(); // @deref unknown
    if (null != b) b.hashCode(); // @deref safe
    if (c instanceof String) ((String) c).hashCode(); // @deref safe
    Objects.requireNonNull((String) d);
    d.hashCode(); // @deref safe
    check(e);
    e.hashCode(); // @deref safe
    if (f == null) f = "default";
    f.hashCode(); // @deref safe
    if (g == null) System.exit(1);
    g.hashCode(); // @deref safe
    if (h == null) h.hashCode(); // @deref null maybe
  }

  static void handlers() {
    Object value = maybe();
    try {
      value.toString();
    } catch (RuntimeException caught) {
      caught.hashCode(); // @deref safe
      value.hashCode(); // @deref null maybe
    }
  }

  static void takes(Object given, long between, Object other) {
    given.hashCode(); // @deref null passed
    other.hashCode(); // @deref safe
  }

  interface Source { Object make(); }
  static class Full implements Source { public Object make() { return "full"; } }
  static class Empty implements Source {
    public Object make() { return null; } // @literal empty
  }

  static void calls() {
    takes(null, // @literal passed
        count, "other");
    same("text").hashCode(); // @deref safe
    Object nothing = null; // @literal nothing
    same(nothing).hashCode(); // @deref null nothing
    Source full = new Full(), empty = new Empty();
    full.make().hashCode(); // @deref safe
    empty.make().hashCode(); // @deref null empty
    Object captured = new Object();
    Supplier<Object> supplier = () -> {
      captured.hashCode(); // @deref safe
      return null; // @literal lambda
    };
    supplier.get().hashCode(); // @deref null lambda
  }

  static void jdk() {
    new StringBuilder().append(count).toString().hashCode(); // @deref safe
    ("count " + count).hashCode(); // @deref safe
    List<Object> list = new ArrayList<>();
    list.iterator().hashCode(); // @deref safe
    list.get(0).hashCode(); // @deref unknown
    new HashMap<String, Object>().get("key").hashCode(); // @deref unknown
    String.valueOf(list).hashCode(); // @deref unknown
    (new Object[1])[0].hashCode(); // @deref unknown
  }

  static void boxes() {
    Box full = new Box("item");
    Box empty = new Box(null); // @literal box
    full.item.hashCode(); // @deref safe
    full.get().hashCode(); // @deref safe
    empty.get().hashCode(); // @deref null box
    full.next.hashCode(); // @deref unknown
  }

  static void clear(Cell cell) {
    cell.value = null; // @literal cleared
  }

  static void cells(Cell cell, Cell alias) {
    if (cell.value != null) cell.value.hashCode(); // @deref safe
    if (cell.next.value != null) cell.next.value.hashCode(); // @deref safe
    if (cell.value != null) {
      same(cell);
      cell.value.hashCode(); // @deref safe
      clear(alias);
      cell.value.hashCode(); // @deref unknown
      alias.value = null;
      cell.value.hashCode(); // @deref unknown
    }
    if (cell.next.value != null) {
      alias.next = new Cell();
      cell.next.value.hashCode(); // @deref unknown
    }
    if (cell.value == null) cell.value = "lazy";
    cell.value.hashCode(); // @deref safe
  }

  static void stores() {
    Cell cell = new Cell();
    cell.next = cell;
    cell.value = null; // @literal stored
    cell.value.hashCode(); // @deref null stored
    cell.value = same("text");
    cell.value.hashCode(); // @deref safe
    Cell other = new Cell();
    other.value = "text";
    clear(other);
    other.value.hashCode(); // @deref null cleared
    cells(cell, cell);
  }

  static class Session {
    Object user = "user", cart = "cart", log = "log";
    void reset() { user = null; cart = null; log = null; }
    void use() { user.hashCode(); } // @deref unknown
  }

  static class Base {
    Base() { show(); }
    void show() {}
  }

  static class Early extends Base {
    final Object name = new Object();
    @Override void show() { name.hashCode(); } // @deref unknown
  }

  static class Made {
    Object always, sometimes, late;
    Made() { this("default"); }
    Made(Object given) {
      always = given;
      if (flag) sometimes = given;
      use();
      late = given;
    }
    void use() {
      always.hashCode(); // @deref safe
      sometimes.hashCode(); // @deref unknown
      late.hashCode(); // @deref unknown
    }
  }

  static class Saved implements Serializable {
    final Object state = "state".trim();
    void use() { state.hashCode(); } // @deref safe
  }

  static class Cycle {
    static final Object FIRST = new Object();
    static final int SIZE = Partner.look();
    static final Object LAST = new Object();
  }

  static class Partner {
    static int look() {
      Cycle.FIRST.hashCode(); // @deref safe
      return Cycle.LAST.hashCode(); // @deref unknown
    }
  }

  static void unused(Object value) {
    value.hashCode(); // @deref unreachable
  }

  public static void main(String[] arguments) throws Exception {
    arguments.hashCode(); // @deref safe
    flag = arguments.length > 0;
    locals();
    tests();
    handlers();
    calls();
    jdk();
    boxes();
    stores();
    Session session = new Session();
    session.use();
    session.reset();
    new Early();
    new Made();
    count = Cycle.SIZE;
    new Saved().use();
  }

  public static class Reader {
    public static void main(String[] arguments) throws Exception {
      ((Saved) new ObjectInputStream(new ByteArrayInputStream(new byte[0])).readObject()).use();
    }
  }
}
