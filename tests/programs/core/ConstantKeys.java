package core;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Constant indices and keys stay apart, unless another access can mix them. */
public class ConstantKeys {
  enum Side {
    LEFT,
    RIGHT
  }

  static class Item {}

  static class Holder {
    Object[] pair;
  }

  static final Object GOLD = new Item(); // @alloc gold
  static final Object SILVER = new Item(); // @alloc silver
  static final Object BRONZE = new Item(); // @alloc bronze
  static final Map<String, Object> REGISTRY = new HashMap<>();

  static Object[] podium() {
    return new Object[] {GOLD, SILVER};
  }

  static void swap(Object[] array) {
    Object first = array[0];
    array[0] = array[1];
    array[1] = first;
  }

  static void arrays(int index) {
    Object[] local = {GOLD, SILVER};
    Object first = local[0]; // @points-to first: gold
    Object any = local[index]; // @points-to any: gold silver @points-to local[]: gold silver
    Arrays.toString(local);
    Object returned = podium()[1]; // @points-to returned: silver

    Holder holder = new Holder();
    holder.pair = new Object[] {GOLD, SILVER};
    Object held = holder.pair[1]; // @points-to held: silver

    Object[][] grid = {{GOLD, SILVER}, {BRONZE}};
    Object corner = grid[0][1]; // @points-to corner: silver
  }

  static void mixedArrays(int index) throws ReflectiveOperationException {
    Object[] written = {GOLD, SILVER};
    written[index] = BRONZE;
    Object first = written[0]; // @points-to first: gold bronze

    Object[] chosen = {GOLD, null};
    chosen[index > 0 ? 0 : 1] = SILVER;
    Object either = chosen[0]; // @points-to either: gold silver

    Object[] swapped = {GOLD, SILVER};
    swap(swapped);
    Object moved = swapped[0]; // @points-to moved: gold silver

    Object[] shifted = {GOLD, SILVER};
    System.arraycopy(shifted, 1, shifted, 0, 1);
    Object copied = shifted[0]; // @points-to copied: gold silver

    Object[] viewed = {GOLD, SILVER};
    Arrays.asList(viewed).set(0, BRONZE);
    Object set = viewed[0]; // @includes set: gold bronze

    Object[] sorted = {GOLD, SILVER};
    Arrays.sort(sorted, (left, right) -> 1);
    Object least = sorted[0]; // @includes least: gold silver

    Object[] reversed = {GOLD, SILVER};
    java.util.Collections.reverse(Arrays.asList(reversed));
    Object last = reversed[0]; // @includes last: gold silver

    Holder holder = new Holder();
    holder.pair = new Object[] {GOLD, SILVER};
    ((Object[]) Holder.class.getDeclaredField("pair").get(holder))[0] = BRONZE;
    Object reflected = holder.pair[0]; // @includes reflected: gold bronze
  }

  static void maps(String key) {
    Map<String, Object> local = new HashMap<>();
    local.put("first", GOLD);
    local.computeIfAbsent("second", absent -> SILVER);
    Object first = local.get("first"); // @points-to first: gold
    Object second = local.getOrDefault("second", BRONZE); // @points-to second: silver bronze
    Object any = local.get(key); // @points-to any: gold silver

    Object registered = REGISTRY.get("second"); // @points-to registered: silver
    Object listed = Map.of("first", GOLD, "second", SILVER).get("first"); // @points-to listed: gold

    Map<Side, Object> sides = new EnumMap<>(Side.class);
    sides.put(Side.LEFT, GOLD);
    sides.put(Side.RIGHT, SILVER);
    Object right = sides.get(Side.RIGHT); // @points-to right: silver
  }

  static void mixedMaps(String key) {
    Map<String, Object> written = new HashMap<>();
    written.put("first", GOLD);
    written.put("second", SILVER);
    written.put(key, BRONZE);
    Object first = written.get("first"); // @points-to first: gold bronze

    Map<String, Object> folded = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    folded.put("FIRST", GOLD);
    Object found = folded.get("first"); // @points-to found: gold

    Map<String, Object> edited = new HashMap<>();
    edited.put("first", GOLD);
    edited.put("second", SILVER);
    edited.entrySet().iterator().next().setValue(BRONZE);
    Object changed = edited.get("first"); // @includes changed: gold bronze

    Map<String, Object> nullable = new HashMap<>();
    nullable.put(key.isEmpty() ? "first" : null, GOLD);
    nullable.put("third", SILVER);
    Object underNull = nullable.get(key.isEmpty() ? "second" : null); // @includes underNull: gold
  }

  public static void main(String[] args) throws ReflectiveOperationException {
    REGISTRY.put("first", GOLD);
    REGISTRY.put("second", SILVER);
    arrays(args.length);
    mixedArrays(args.length);
    maps(args[0]);
    mixedMaps(args[0]);
  }
}
