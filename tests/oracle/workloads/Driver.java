package harness;

import java.lang.reflect.*;
import java.util.*;

/**
 * Runs the random programs whose classes its arguments name. jpta never sees it.
 *
 * <p>After `--calls` it also calls each of their methods `m0`, `m1`, ... with objects that it picks itself, and prints
 * one line of JSON for each call, with the heap before and after. There 0 is null, and 1 holds the static fields.
 */
public final class Driver {
  private static final int CALLS_OF_EACH_METHOD = 8;
  private static final Random random = new Random(0);

  private final Class<?> program;
  private final Map<Object, Integer> ids = new IdentityHashMap<>();
  private final List<Object> objects = new ArrayList<>();

  private Driver(Class<?> program) {
    this.program = program;
    id(null);
    id(program);
  }

  public static void main(String[] arguments) throws ReflectiveOperationException {
    boolean makesCalls = arguments[0].equals("--calls");
    for (String name : Arrays.asList(arguments).subList(makesCalls ? 1 : 0, arguments.length)) {
      Class<?> program = Class.forName(name);
      program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
      if (makesCalls) callMethods(program);
      for (Field field : fieldsOf(program)) field.set(null, null); // keeps the agent's walks short
    }
  }

  private static void callMethods(Class<?> program) throws ReflectiveOperationException {
    Method[] methods = program.getDeclaredMethods();
    Arrays.sort(methods, Comparator.comparing(Method::getName));
    for (Method method : methods) {
      if (!method.getName().matches("m\\d+")) continue;
      method.setAccessible(true);
      for (int i = 0; i < CALLS_OF_EACH_METHOD; i++) System.out.println(new Driver(program).call(method));
    }
  }

  private String call(Method method) throws ReflectiveOperationException {
    Object[] nodes = linkedNodes(method.getReturnType());
    Object a = pick(nodes), b = pick(nodes);
    String start = "{\"class\":\"" + program.getName() + "\",\"method\":\"" + method.getName() + "\",\"arguments\":"
        + List.of(id(a), id(b)) + ",\"before\":" + heap();
    Dice.refuel();
    String result;
    try {
      result = ",\"result\":" + id(method.invoke(null, a, b));
    } catch (InvocationTargetException e) {
      result = "";
    }
    return start + result + ",\"after\":" + heap() + "}";
  }

  // So few that paths often meet.
  private Object[] linkedNodes(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    Object[] nodes = (Object[]) Array.newInstance(type, 2 + random.nextInt(5));
    for (int i = 0; i < nodes.length; i++) nodes[i] = constructor.newInstance();
    for (Object node : nodes) link(node, nodes);
    link(program, nodes);
    return nodes;
  }

  private void link(Object holder, Object[] nodes) throws IllegalAccessException {
    for (Field field : fieldsOf(holder)) {
      Object[] pair = Arrays.copyOf(nodes, 2);
      Arrays.setAll(pair, i -> pick(nodes));
      if (field.getType().isInstance(pair)) field.set(holder, pair);
      if (field.getType().isInstance(pair[0])) field.set(holder, pair[0]);
    }
  }

  private static Object pick(Object[] nodes) {
    return nodes[random.nextInt(nodes.length)];
  }

  private int id(Object object) {
    if (ids.putIfAbsent(object, objects.size()) == null) objects.add(object);
    return ids.get(object);
  }

  // For each object, by its id: what each field holds, as a list because an array's elements are one field.
  private String heap() throws IllegalAccessException {
    StringJoiner heap = new StringJoiner(",", "[{},", "]");
    for (int i = 1; i < objects.size(); i++) {
      Object object = objects.get(i);
      StringJoiner fields = new StringJoiner(",", "{", "}");
      if (object instanceof Object[] array) fields.add("\"[]\":" + Arrays.stream(array).map(this::id).toList());
      for (Field field : fieldsOf(object)) {
        String name = field.getDeclaringClass().getName() + "." + field.getName();
        fields.add("\"" + name + "\":[" + id(field.get(object)) + "]");
      }
      heap.add(fields.toString());
    }
    return heap.toString();
  }

  // Those outside the JDK. A class stands for the holder of its static fields.
  private static List<Field> fieldsOf(Object holder) {
    List<Field> fields = new ArrayList<>();
    Class<?> type = holder instanceof Class<?> statics ? statics : holder.getClass();
    for (; type.getClassLoader() != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        field.setAccessible(true);
        if (!field.getType().isPrimitive()) fields.add(field);
      }
    }
    return fields;
  }
}
