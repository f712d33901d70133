package jpta.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Which of the application's dereferences ran, and which of them met null. Only news takes the lock. */
public final class Dereferences {
  private static final int MET_OBJECT = 1;
  private static final int MET_NULL = 2;

  private static final List<String> places = new ArrayList<>();
  private static volatile byte[] met = new byte[1 << 12];

  private Dereferences() {}

  static synchronized int add(String place) {
    if (places.size() == met.length) met = Arrays.copyOf(met, 2 * met.length);
    places.add(place);
    return places.size() - 1;
  }

  /** The probe before a dereference. */
  public static void reached(Object base, int place) {
    int what = base == null ? MET_NULL : MET_OBJECT;
    if ((met[place] & what) == 0) note(place, what);
  }

  private static synchronized void note(int place, int what) {
    met[place] |= what;
  }

  static synchronized String toJson() {
    StringJoiner ran = new StringJoiner(",\n", "[\n", "]");
    for (int i = 0; i < places.size(); i++) {
      if (met[i] != 0) ran.add("{" + places.get(i) + ",\"met_null\":" + ((met[i] & MET_NULL) != 0) + "}");
    }
    return ran.toString();
  }
}
