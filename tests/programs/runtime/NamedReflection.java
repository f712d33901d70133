package runtime;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Reflection on constant names, also through a parameter or a field, is exact. */
public class NamedReflection {
  public static class Plugin {
    public Object setting;
    public Object other;

    public Plugin() {}

    public Plugin(Object setting) {
      this.setting = setting;
    }

    public Object echo(Object given) {
      return given;
    }

    public void fail() {
      throw new IllegalStateException(); // @alloc failure
    }
  }

  static String name = "runtime.NamedReflection$Plugin";

  static Object make(String className) throws Exception {
    return Class.forName(className).getConstructor().newInstance(); // @alloc made: Plugin
  }

  public static void main(String[] args) throws Throwable {
    Object plugin = make("runtime.NamedReflection$Plugin"); // @points-to plugin: made @gap plugin: none
    Object apple = new Object(); // @alloc apple
    Object second = Class.forName(name).getConstructor(Object.class).newInstance(apple);
    Object setting = ((Plugin) second).setting; // @points-to setting: apple @gap setting: none

    Object pear = new Object(); // @alloc pear
    Method echo = Plugin.class.getMethod("echo", Object.class);
    Object echoed = echo.invoke(plugin, pear); // @points-to echoed: pear @gap echoed: none
    Field other = Plugin.class.getField("other");
    other.set(plugin, pear);
    Object read = other.get(plugin); // @points-to read: pear

    Object array = Array.newInstance(Object.class, 1);
    Array.set(array, 0, apple);
    Object element = ((Object[]) array)[0]; // @points-to element: apple
    try {
      Plugin.class.getMethod("fail").invoke(plugin);
    } catch (InvocationTargetException wrapper) {
      wrapper.getCause(); // @includes getCause/return: failure
    }
  }
}
