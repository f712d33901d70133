package runtime;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;

/** The constants of an enum, however they are found. */
public class Enums {
  enum Suit {
    HEARTS // @alloc hearts: Suit
  }

  enum Rank {
    ACE // @alloc ace: Rank
  }

  enum Side {
    LEFT // @alloc left: Side
  }

  public static void main(String[] args) throws Throwable {
    Suit listed = Suit.values()[0]; // @points-to listed: hearts @gap listed: none
    Suit named = Suit.valueOf("HEARTS"); // @includes named: hearts @excludes named: ace
    Rank ofSet = EnumSet.allOf(Rank.class).iterator().next(); // @includes ofSet: ace
    Side ofClass = Side.class.getEnumConstants()[0]; // @includes ofClass: left

    Map<Suit, Object> map = new EnumMap<>(Suit.class);
    map.put(listed, new Object()); // @alloc apple
    Object key = map.keySet().iterator().next(); // @points-to key: hearts
    Object value = map.get(named); // @points-to value: apple
  }
}
