package runtime;

import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.SwitchPoint;

/** A handle that is not known is a gap, and the handles inside it are still called. */
public class UnknownHandles {
  static Object linked(Object given) {
    return given; // @includes given: apple
  }

  static Object guarded(Object given) {
    return given; // @includes given: pear
  }

  public static void main(String[] args) throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodType type = MethodType.genericMethodType(1);
    Object apple = new Object(); // @alloc apple
    Object pear = new Object(); // @alloc pear
    new ConstantCallSite(lookup.findStatic(UnknownHandles.class, "linked", type)).dynamicInvoker().invoke(apple);
    MethodHandle guarded = lookup.findStatic(UnknownHandles.class, "guarded", type);
    new SwitchPoint().guardWithTest(guarded, guarded).invoke(pear);

    MethodHandle element = MethodHandles.arrayElementGetter(Object[].class);
    Object unknown = element.invoke(new Object[] {apple}, 0); // @gap unknown: reflection
  }
}
