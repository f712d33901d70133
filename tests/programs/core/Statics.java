package core;

/** A static field is one place, also when it is named through a subclass. */
public class Statics {
  static Object mailbox;
  static Object neverSet;

  static class Base {
    static Object motto;
  }

  static class Derived extends Base {}

  static void post() {
    mailbox = new Object(); // @alloc letter @points-to Statics.mailbox: letter
  }

  static Object collect() {
    return mailbox; // @points-to Statics.collect:return: letter
  }

  static void neverCalled() {
    mailbox = new Object();
  }

  public static void main(String[] args) {
    post();
    Object mail = collect(); // @points-to mail: letter
    Object nothing = neverSet; // @points-to nothing:
    Derived.motto = "onwards";
    Object read = Base.motto; // @points-to read: "onwards"
  }
}
