package jpta.oracle;

import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/** Where objects come from, as far as the agent can tell: a site, a literal's text, or only a class. */
final class Origin {
  private static final ClassLoader PLATFORM = ClassLoader.getPlatformClassLoader();
  private static final Set<String> JDK_PACKAGES = new HashSet<>();

  static {
    for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
      JDK_PACKAGES.addAll(module.descriptor().packages());
    }
  }

  final String kind;
  private final String members; // JSON
  String type; // an array site learns it from its first object
  Class<?> made; // of a site's objects
  int id = -1; // given when a variable first holds such an object
  int unfinished; // constructor calls at this site that have not returned
  boolean hasAllocated;
  String staticField; // the first that was seen to lead to one of the site's objects
  boolean hasInnerLevel; // of a multi-array; the next site is that level

  Origin(String kind, String type, String members) {
    this.kind = kind;
    this.type = type;
    this.members = members;
  }

  /** The origin of an object that no probe saw being made. */
  static Origin unseen(Object object) {
    Class<?> type = object.getClass();
    boolean isProxy = Proxy.isProxyClass(type);
    Class<?> author = isProxy ? Proxy.getInvocationHandler(object).getClass() : type;
    String members = "\"jdk\":" + isJdk(author) + ",\"application\":" + Agent.isApplication(type) + supertypesOf(type);
    String name = type.getTypeName();
    if (object instanceof Class<?> value) {
      return new Origin("class", name, members + ",\"value\":" + Json.quote(value.getTypeName()));
    }
    if (type.isHidden() && name.contains("$$Lambda")) return new Origin("lambda", name.split("/")[0], members);
    return new Origin(isProxy ? "proxy" : "unseen", name, members);
  }

  /** By package as well, because a program may load the JDK's classes itself, as it does with jrt-fs.jar. */
  private static boolean isJdk(Class<?> type) {
    return isJdk(type.getClassLoader()) || JDK_PACKAGES.contains(type.getPackageName());
  }

  static boolean isJdk(ClassLoader loader) {
    return loader == null || loader == PLATFORM;
  }

  private static String supertypesOf(Class<?> type) {
    Set<String> names = new TreeSet<>();
    addSupertypes(type, names);
    return ",\"supertypes\":" + Json.strings(names);
  }

  private static void addSupertypes(Class<?> type, Set<String> names) {
    if (type == null || !names.add(type.getTypeName())) return;
    names.add("java.lang.Object");
    addSupertypes(type.getSuperclass(), names);
    for (Class<?> implemented : type.getInterfaces()) addSupertypes(implemented, names);
    if (!type.isArray() || type.getComponentType().isPrimitive()) return;
    Set<String> components = new TreeSet<>();
    addSupertypes(type.getComponentType(), components);
    for (String component : components) names.add(component + "[]");
  }

  String allocationToJson() {
    return "{" + members + ",\"static_field\":" + (staticField == null ? "null" : Json.quote(staticField)) + "}";
  }

  String toJson() {
    String supertypes = kind.equals("library") && made != null ? supertypesOf(made) : "";
    return "{\"kind\":\"" + kind + "\",\"type\":" + Json.quote(type) + "," + members + supertypes + "}";
  }
}
