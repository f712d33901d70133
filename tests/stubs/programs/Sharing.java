import partner.Partner;
import plain.Plain;

public class Sharing {
  static class Apple {}

  public static void main(String[] args) throws Exception {
    Partner.publish(new Apple()); // @alloc published
    Object current = Plain.current(); // @includes current: published @gap current: reflection
    Plain.Box<Apple> box = new Plain.Box<>(null);
    Partner.replace(box, new Apple()); // @alloc replaced
    Apple got = box.get(); // @includes got: replaced @gap got: reflection
    Apple opened = Partner.open(new Plain.Box<>(new Apple()));
  }
}
