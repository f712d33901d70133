package mirror;

import java.io.InputStream;
import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.Consumer;

/** Reflects. */
public class Mirror {
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Marked {}

  public static Object get(Object bean, String name) throws Exception { return field(bean, name).get(bean); }
  public static void set(Object bean, String name, Object value) throws Exception { field(bean, name).set(bean, value); }
  public static <T> T make(Class<T> type) throws Exception { return open(type.getDeclaredConstructor()).newInstance(); }

  public static Object call(Object bean, String name, Object... arguments) throws Exception {
    for (Method method : bean.getClass().getDeclaredMethods()) {
      if (method.getName().equals(name)) return open(method).invoke(bean, arguments);
    }
    throw new NoSuchMethodException(name);
  }

  /** Makes what the marked fields and the parameters of the marked methods ask for. */
  public static void inject(Object bean) throws Exception {
    for (Field field : bean.getClass().getDeclaredFields()) {
      if (field.isAnnotationPresent(Marked.class)) open(field).set(bean, make(field.getType()));
    }
    for (Method method : bean.getClass().getDeclaredMethods()) {
      if (method.isAnnotationPresent(Marked.class)) open(method).invoke(bean, make(method.getParameterTypes()[0]));
    }
  }

  public static void post(Object bean, Object event) throws Exception {
    for (Method method : bean.getClass().getDeclaredMethods()) {
      if (method.isAnnotationPresent(Marked.class)) open(method).invoke(bean, event);
    }
  }

  /** Calls each setter with a new object, and adds to each list that a getter returns. */
  public static void populate(Object bean, Object element) throws Exception {
    for (Method method : bean.getClass().getDeclaredMethods()) {
      if (method.getName().startsWith("set")) open(method).invoke(bean, make(method.getParameterTypes()[0]));
      if (method.getName().startsWith("get") && method.getReturnType() == List.class) {
        listOf(open(method).invoke(bean)).add(element);
      }
    }
  }

  public static List<Object> list(Object bean, String name) throws Exception { return listOf(get(bean, name)); }

  public static void visit(Object bean, Consumer<Object> visitor) throws Exception {
    for (Field field : bean.getClass().getDeclaredFields()) visitor.accept(open(field).get(bean));
  }

  public static Object load(String resource) throws Exception {
    try (InputStream in = Mirror.class.getResourceAsStream(resource)) {
      return make(Class.forName(new String(in.readAllBytes(), "UTF-8")));
    }
  }

  public static <T> T decorate(Class<T> type, T target) {
    InvocationHandler handler = (proxy, method, arguments) -> open(method).invoke(target, arguments);
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @SuppressWarnings("unchecked")
  private static List<Object> listOf(Object list) { return (List<Object>) list; }

  private static Field field(Object bean, String name) throws Exception {
    return open(bean.getClass().getDeclaredField(name));
  }

  private static <T extends AccessibleObject> T open(T member) {
    member.setAccessible(true);
    return member;
  }
}
