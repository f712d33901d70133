package jpta.oracle;

import java.lang.reflect.Proxy;
import java.util.*;

/**
 * What the probes call. A fact is a variable and the origin of an object that it held; each is kept once.
 *
 * <p>An object can be tagged only when its constructor has returned, but variables hold it before that. So an untagged
 * object of a class that is being constructed waits, with the variables that held it, until its tag or the run's end.
 */
public final class Recorder {
  private static final Tags tags = new Tags();
  private static final List<Origin> sites = new ArrayList<>();
  private static final List<String> methods = new ArrayList<>();
  private static final BitSet executed = new BitSet();
  private static final Map<String, Integer> variables = new TreeMap<>();
  private static final List<BitSet> facts = new ArrayList<>(); // variable -> ids of origins
  private static final List<Origin> origins = new ArrayList<>(); // by id
  private static final List<String> literals = new ArrayList<>(); // keeps them interned
  private static final Map<Object, Origin> unseen = new HashMap<>();
  private static final Map<String, Integer> underConstruction = new HashMap<>(); // by class name
  private static final Map<Object, Set<Integer>> waiting = new IdentityHashMap<>();
  private static final List<String> skipped = new ArrayList<>();

  private Recorder() {}

  // While a class is instrumented

  static synchronized int addMethod(String place) {
    methods.add(place);
    return methods.size() - 1;
  }

  static synchronized int addVariable(String selector) {
    if (variables.putIfAbsent(selector, facts.size()) == null) facts.add(new BitSet(0));
    return variables.get(selector);
  }

  /** Adds a site for each level that the instruction allocates, and returns the outermost. */
  static synchronized int addSites(String place, boolean inApplication, String type, int levels) {
    for (int level = 1; level <= levels; level++) {
      Origin site = new Origin(inApplication ? "application" : "library", type, place);
      site.hasInnerLevel = level < levels;
      sites.add(site);
    }
    return sites.size() - levels;
  }

  static synchronized void literal(String text) {
    Origin known = tags.get(text);
    if (known != null) return;
    literals.add(text);
    tags.put(text, new Origin("literal", "java.lang.String", "\"value\":" + Json.quote(text)));
  }

  static synchronized void skip(String reason) {
    skipped.add(reason);
  }

  // Probes

  public static synchronized void entered(int method) {
    executed.set(method);
  }

  public static synchronized void allocated(Object object, int site) {
    Origin origin = sites.get(site);
    origin.hasAllocated = true;
    origin.made = object.getClass();
    if (origin.type == null) origin.type = object.getClass().getTypeName();
    if (tags.get(object) == null) tags.put(object, origin); // a lambda that captures nothing is made once
  }

  public static synchronized void allocatedLevels(Object array, int site) {
    allocated(array, site);
    if (!sites.get(site).hasInnerLevel) return;
    for (Object inner : (Object[]) array) allocatedLevels(inner, site + 1);
  }

  public static synchronized void constructing(int site) {
    sites.get(site).hasAllocated = true;
    count(sites.get(site), 1);
  }

  public static synchronized void constructed(Object object, int site) {
    Origin origin = sites.get(site);
    count(origin, -1);
    origin.made = object.getClass();
    tags.put(object, origin);
    Set<Integer> holders = waiting.remove(object);
    if (holders == null) return;
    for (int variable : holders) addFact(variable, origin);
  }

  public static synchronized void held(Object object, int variable) {
    if (object == null) return;
    Origin origin = tags.get(object);
    if (origin != null) {
      addFact(variable, origin);
    } else if (underConstruction.getOrDefault(object.getClass().getName(), 0) > 0) {
      waiting.computeIfAbsent(object, key -> new HashSet<>()).add(variable);
    } else {
      addFact(variable, unseenOrigin(object));
    }
  }

  static synchronized void reachedFrom(String staticField, List<Object> objects) {
    for (Object object : objects) {
      Origin origin = tags.get(object);
      if (origin != null && origin.staticField == null) origin.staticField = staticField;
    }
  }

  private static void count(Origin site, int change) {
    site.unfinished += change;
    underConstruction.merge(site.type, change, Integer::sum);
  }

  private static Origin unseenOrigin(Object object) {
    Object key = object.getClass();
    if (object instanceof Class<?> value) key = value.getName();
    if (object instanceof Proxy && Proxy.isProxyClass(object.getClass())) {
      key = List.of(object.getClass(), Proxy.getInvocationHandler(object).getClass());
    }
    Origin origin = unseen.get(key);
    if (origin == null) unseen.put(key, origin = Origin.unseen(object));
    return origin;
  }

  private static void addFact(int variable, Origin origin) {
    if (origin.id < 0) {
      origin.id = origins.size();
      origins.add(origin);
    }
    facts.get(variable).set(origin.id);
  }

  // At exit

  static synchronized String toJson() {
    waiting.forEach((object, holders) -> holders.forEach(variable -> addFact(variable, unseenOrigin(object))));
    StringJoiner ran = array("methods");
    executed.stream().forEach(method -> ran.add("{" + methods.get(method) + "}"));
    StringJoiner seen = array("origins");
    for (Origin origin : origins) seen.add(origin.toJson());
    StringJoiner unfinished = array("unfinished");
    StringJoiner allocations = array("allocations");
    for (Origin site : sites) {
      if (site.hasAllocated && site.kind.equals("application")) allocations.add(site.allocationToJson());
      if (site.unfinished > 0) unfinished.add(site.toJson());
    }
    StringJoiner held = new StringJoiner(",\n", "\"variables\":{\n", "}");
    variables.forEach((selector, variable) -> {
      BitSet ids = facts.get(variable);
      if (!ids.isEmpty()) held.add(Json.quote(selector) + ":" + Arrays.toString(ids.stream().toArray()));
    });
    return "{" + ran + ",\n" + seen + ",\n" + unfinished + ",\n" + held + ",\n" + allocations
        + ",\n\"dereferences\":" + Dereferences.toJson() + ",\n\"heap_walks\":" + HeapWalk.walks()
        + ",\n\"skipped\":" + Json.strings(skipped) + "}";
  }

  private static StringJoiner array(String key) {
    return new StringJoiner(",\n", "\"" + key + "\":[\n", "]");
  }
}
