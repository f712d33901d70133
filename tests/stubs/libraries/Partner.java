package partner;

import plain.Plain;

/** Is compiled against another library. */
public class Partner {
  public static void publish(Object item) { Plain.current = item; }
  public static <T> T open(Plain.Box<T> box) { return box.get(); }
  public static <T> void replace(Plain.Box<T> box, T item) { box.item = item; }
}
