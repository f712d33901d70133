package post;

import java.io.Serializable;
import java.util.ServiceLoader;

/** A Letter goes from Sender through Courier to here, so the answer needs each of those classes. */
public class Office {
  public static void main(String[] args) {
    Object mail = (Serializable) Courier.carry(Sender.send());
    deliver(mail);
    Object grüße𝒳 = new Письмо𝒳();
    deliverAbroad(grüße𝒳);
  }

  static void deliver(Object delivered) {}

  static void deliverAbroad(Object delivered) {}
}

class Sender {
  static Object send() {
    return new Letter();
  }
}

class Courier {
  static Object carry(Object load) {
    return load;
  }
}

/** A second main: its Packet is delivered only if no manifest names Office. */
class Depot {
  public static void main(String[] args) {
    Office.deliver(new Packet());
  }
}

class Subscriber {
  static Object subscribe() {
    return ServiceLoader.load(Mail.class).iterator().next();
  }
}

abstract class Mail implements Serializable {}

// These names and Parcel are equally long, so a test can swap them in a class file.
class Letter extends Mail {}

class Packet extends Mail {}

class Postal extends Mail {}

/** The last letter is beyond 16 bits, which a class file spells otherwise than UTF-8 does. */
class Письмо𝒳 extends Mail {}
