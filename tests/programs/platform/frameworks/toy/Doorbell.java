package toy;

/** Uses a framework that makes each class named to `listen`, and calls its `onEvent` with all that is posted. */
public class Doorbell {
  static class Ring {}

  static class Knock {}

  static class Dog {
    void onEvent(Object event) {}
  }

  static native void listen(Class<?> listener);

  static native void post(Object event);

  public static void main(String[] args) {
    new Knock();
    listen(Dog.class);
    post(new Ring());
  }
}
