package demo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A library, whose callers pass objects that jpta does not see made. */
public class Shelf {
  private final List<String> kept = new ArrayList<>();
  private final List<String> lent = new ArrayList<>();

  private static final class Crate {
    private final List<String> items = new ArrayList<>();
  }

  private static final class Dock {
    static native Crate delivered();
  }

  public static int unpack() {
    return Dock.delivered().items.size();
  }

  public List<String> lend() {
    return lent;
  }

  public static int count(Supplier<Shelf> shelves) {
    return shelves.get().kept.size();
  }

  public static int first(Supplier<CharSequence> titles) {
    CharSequence title = titles.get();
    return title.length();
  }

  public static int pick(Object source) {
    List<?> list = (List<?>) source;
    CharSequence text = (CharSequence) source;
    int[] array = (int[]) source;
    return list.size() + text.length() + array.length;
  }

  public static int cast(List<?> list, CharSequence text, int[] array) {
    return list.size() + text.length() + array.length;
  }

  public static int orElse(List<String> given) {
    List<String> chosen = given != null ? given : new ArrayList<>();
    return chosen.size();
  }
}
