package jpta.oracle;

import java.lang.instrument.Instrumentation;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.*;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import jdk.internal.misc.Unsafe;

/**
 * Finds the objects that the static fields of the application and its libraries lead to, also through the JDK's.
 *
 * <p>It walks whenever a method of the application is entered, until that has cost {@link #FREE_STEPS}; then at
 * intervals in proportion to the size of a walk; and at exit. It reads fields directly, and calls none of the objects.
 */
public final class HeapWalk {
  private static final long FREE_STEPS = 1_000_000;
  private static final int ENTRIES_FOR_EACH_STEP = 8;
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private record Root(Object base, long offset, String name) {}

  private static final AtomicBoolean isWalking = new AtomicBoolean(); // guards the fields up to `steps`
  private static final Set<Class<?>> known = new HashSet<>();
  private static final List<Class<?>> uninitialized = new ArrayList<>();
  private static final List<Root> roots = new ArrayList<>();
  private static final Map<Class<?>, long[]> layouts = new HashMap<>();
  private static long steps;

  private static long entriesLeft; // threads race for it, which only shifts a walk
  private static volatile int walks;
  private static volatile boolean hasNewClasses;
  private static Instrumentation instrumentation;
  private static Predicate<Class<?>> isWatched;

  private HeapWalk() {}

  static void watch(Instrumentation given, Predicate<Class<?>> classes) {
    instrumentation = given;
    isWatched = classes;
  }

  static void noteNewClass() {
    hasNewClasses = true;
  }

  static int walks() {
    return walks;
  }

  /** The probe at the entry of a method. */
  public static void tick() {
    if (--entriesLeft < 0) walk();
  }

  /** Must not be called with the recorder's lock, because reflection may load classes. */
  static void walk() {
    if (!isWalking.compareAndSet(false, true)) return;
    try {
      findRoots();
      Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
      for (Root root : roots) walkFrom(root, seen);
      walks++;
      steps += 1 + seen.size();
      entriesLeft = steps < FREE_STEPS ? 0 : (long) ENTRIES_FOR_EACH_STEP * (roots.size() + seen.size());
    } finally {
      isWalking.set(false);
    }
  }

  private static void walkFrom(Root root, Set<Object> seen) {
    Object first = UNSAFE.getReference(root.base, root.offset);
    if (first == null || !seen.add(first)) return;
    List<Object> found = new ArrayList<>(List.of(first));
    for (int i = 0; i < found.size(); i++) {
      Object object = found.get(i);
      if (object instanceof Object[] array) {
        for (Object element : array) add(element, seen, found);
      } else {
        for (long offset : layoutOf(object.getClass())) add(UNSAFE.getReference(object, offset), seen, found);
      }
    }
    Recorder.reachedFrom(root.name, found);
  }

  private static void add(Object object, Set<Object> seen, List<Object> found) {
    if (object != null && seen.add(object)) found.add(object);
  }

  private static void findRoots() {
    if (hasNewClasses) {
      hasNewClasses = false;
      for (Class<?> type : instrumentation.getAllLoadedClasses()) {
        if (known.add(type) && isWatched.test(type)) uninitialized.add(type);
      }
    }
    for (Iterator<Class<?>> each = uninitialized.iterator(); each.hasNext(); ) {
      Class<?> type = each.next();
      if (UNSAFE.shouldBeInitialized(type)) continue; // listing its fields would load classes that the run never needs
      each.remove();
      for (Field field : referenceFields(type, true)) {
        String name = type.getName() + "." + field.getName();
        roots.add(new Root(UNSAFE.staticFieldBase(field), UNSAFE.staticFieldOffset(field), name));
      }
    }
  }

  private static long[] layoutOf(Class<?> type) {
    long[] offsets = layouts.get(type);
    if (offsets != null) return offsets;
    List<Field> fields = new ArrayList<>();
    for (Class<?> part = type; part != null; part = part.getSuperclass()) fields.addAll(referenceFields(part, false));
    // The program can get nothing out of a phantom reference, nor follow the collector's own lists.
    if (PhantomReference.class.isAssignableFrom(type)) fields.clear();
    fields.removeIf(field -> field.getDeclaringClass() == Reference.class && !field.getName().equals("referent"));
    layouts.put(type, offsets = fields.stream().mapToLong(UNSAFE::objectFieldOffset).toArray());
    return offsets;
  }

  private static List<Field> referenceFields(Class<?> type, boolean areStatic) {
    List<Field> fields = new ArrayList<>();
    try {
      for (Field field : type.getDeclaredFields()) {
        if (!field.getType().isPrimitive() && Modifier.isStatic(field.getModifiers()) == areStatic) fields.add(field);
      }
    } catch (LinkageError e) {
      Recorder.skip("the fields of " + type.getName() + ": " + e);
    }
    return fields;
  }
}
