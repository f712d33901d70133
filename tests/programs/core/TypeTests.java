package core;

import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;

/** A test of a value's class narrows it in both branches, and only there. */
public class TypeTests {
  static class Letter {}

  static class Telegram extends Letter {}

  static class Crate {
    Object next;
  }

  static class Barrel {}

  static class Shelf extends AbstractList<Object> {
    @Override
    public Object get(int index) {
      return new Barrel(); // @alloc shelved
    }

    @Override
    public int size() {
      return 1;
    }
  }

  static Object seen, letters;

  static void branches(Object mail) {
    if (mail instanceof Letter) {
      Object light = mail; // @points-to light: letter telegram @alias light mail: must
      seen = light;
    } else if (mail instanceof Crate crated) {
      seen = crated; // @points-to mail: crate @points-to crated: crate
    } else {
      seen = mail; // @points-to mail: barrel
    }
    seen = mail; // @points-to mail: letter telegram crate barrel
  }

  static void conditions(Object mail, boolean urgent) {
    if (mail instanceof Telegram || mail instanceof Crate) {
      seen = mail; // @points-to mail: telegram crate
    } else {
      seen = mail; // @points-to mail: letter barrel
    }
    if (mail instanceof Letter && urgent) {
      seen = mail; // @points-to mail: letter telegram
    } else {
      seen = mail; // @points-to mail: letter telegram crate barrel
    }
    Object chosen = mail instanceof Letter ? null : mail; // @points-to chosen: crate barrel
    Barrel spare = new Barrel(); // @alloc spare
    Object mixed = mail instanceof Crate ? mail : spare; // @points-to mixed: crate spare
    if (!(mail instanceof Letter)) {
      return;
    }
    letters = mail; // @points-to TypeTests.letters: letter telegram
  }

  static void exactly(Object mail) {
    if (mail.getClass() == Letter.class) {
      seen = mail; // @points-to mail: letter
    } else {
      seen = mail; // @points-to mail: telegram crate barrel
    }
    Class<?> type = mail.getClass();
    if (!Crate.class.equals(type)) {
      seen = mail; // @points-to mail: letter telegram barrel
    }
    if (Letter.class.isInstance(mail)) {
      seen = mail; // @points-to mail: letter telegram
    }
  }

  static void flags(Object mail, boolean urgent) {
    boolean isLetter = mail instanceof Letter;
    if (urgent) {
      seen = null;
    }
    if (isLetter) {
      seen = mail; // @points-to mail: letter telegram
    }
    if (urgent) {
      isLetter = true;
    }
    if (isLetter) {
      seen = mail; // @points-to mail: letter telegram crate barrel
    }
  }

  static void reassigned(Object mail, Object other) {
    boolean wasLetter = mail instanceof Letter;
    Class<?> type = mail.getClass();
    mail = other;
    if (wasLetter && type == Letter.class) {
      seen = mail; // @points-to mail: crate
    }
  }

  static void loop(Object mail) {
    boolean wasCrate = false;
    while (mail instanceof Crate) {
      if (wasCrate) {
        seen = mail; // @points-to mail: crate
      }
      wasCrate = mail instanceof Crate;
      mail = ((Crate) mail).next;
    }
    if (wasCrate) {
      seen = mail; // @points-to mail: barrel
    }
  }

  static void handler(Object mail) {
    try {
      seen.hashCode();
      if (mail instanceof Letter) {
        seen.hashCode();
      }
    } catch (RuntimeException thrown) {
      seen = mail; // @points-to mail: letter telegram crate barrel
    }
  }

  static void arrays(Object array) {
    if (array instanceof Object[]) {
      seen = array; // @points-to array: words
    } else {
      seen = array; // @points-to array: numbers
    }
  }

  static void madeByTheJdk() {
    Object path = java.nio.file.Path.of("a");
    if (path instanceof Serializable) {
      seen = path; // @includes path: java.nio.file.Path
    } else {
      seen = path; // @includes path: java.nio.file.Path
    }
    Object list = List.of(path); // @alloc listed: List
    if (list instanceof AbstractCollection) {
      seen = list; // @includes list: listed
    }
    List<Object> wrapper = Collections.unmodifiableList(new Shelf());
    if (!(wrapper instanceof Shelf)) {
      seen = wrapper.get(0); // @includes get/return: shelved
    }
  }

  static Object proxy(Class<?> type) {
    return java.lang.reflect.Proxy.newProxyInstance( // @alloc proxy
        null, new Class<?>[] {type}, (self, method, arguments) -> null);
  }

  static void proxies() {
    proxy(Runnable.class);
    Object closeable = proxy(AutoCloseable.class);
    if (!(closeable instanceof Runnable)) {
      seen = closeable; // @includes closeable: proxy
    }
  }

  static native Object fetch();

  static void external() {
    Object fetched = fetch();
    if (fetched instanceof Runnable) {
      seen = null; // @gap fetched: native
    } else {
      seen = null; // @gap fetched: native
    }
  }

  public static void main(String[] args) {
    Object letter = new Letter(); // @alloc letter
    Object telegram = new Telegram(); // @alloc telegram
    Crate crate = new Crate(); // @alloc crate
    Object barrel = new Barrel(); // @alloc barrel
    crate.next = barrel;
    int count = args.length;
    Object mail = count == 0 ? letter : count == 1 ? telegram : count == 2 ? crate : barrel;
    branches(mail);
    conditions(mail, count > 4);
    exactly(mail);
    flags(mail, count > 4);
    reassigned(letter, crate);
    loop(crate);
    handler(mail);
    Object words = new String[0]; // @alloc words
    Object numbers = new int[0]; // @alloc numbers
    arrays(count == 0 ? words : numbers);
    madeByTheJdk();
    proxies();
    external();
  }
}
