package finder;

import java.lang.annotation.Annotation;
import java.util.ServiceLoader;

/** Gets the application's objects from the JDK, and uses no member by reflection. */
public class Finder {
  public static <E extends Enum<E>> E constant(Class<E> type) { return type.getEnumConstants()[0]; }
  public static <T> T provider(Class<T> type) { return ServiceLoader.load(type).iterator().next(); }
  public static <A extends Annotation> A annotation(Object of, Class<A> type) { return of.getClass().getAnnotation(type); }
}
