package context;

/** A call inside a shared method goes where that call's own receiver sends it. */
public class DispatchPerCall {
  interface Animal {
    Object sound();
  }

  static class Cow implements Animal {
    public Object sound() {
      return "moo";
    }
  }

  static class Cat implements Animal {
    public Object sound() {
      return "meow";
    }
  }

  static Object listen(Animal animal) {
    return animal.sound(); // @calls sound: Cow.sound Cat.sound
  }

  static Animal same(Animal animal) {
    return animal;
  }

  public static void main(String[] args) {
    Object low = listen(new Cow()); // @points-to low: "moo"
    Object high = listen(new Cat()); // @points-to high: "meow"
    same(new Cow()).sound(); // @calls sound: Cow.sound
    same(new Cat()).sound(); // @calls sound: Cat.sound
  }
}
