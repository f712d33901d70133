package runtime;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

/** A proxy passes its calls to its handler, and an annotation returns constants. */
public class Proxies {
  interface Store {
    Object swap(Object item, int count);
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Label {
    String value();
  }

  @Label("shop")
  static class Shop {}

  static class Handler implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) {
      Object first = arguments[0]; // @includes first: apple java.lang.Integer
      return new Object(); // @alloc pear @includes proxy: store
    }
  }

  public static void main(String[] args) throws Throwable {
    Handler handler = new Handler(); // @alloc handler
    Class<?>[] types = {Store.class};
    Store store = (Store) Proxy.newProxyInstance(Store.class.getClassLoader(), types, handler); // @alloc store
    Object apple = new Object(); // @alloc apple
    Object got = store.swap(apple, 2); // @points-to got: pear @gap got: none
    Object behind = Proxy.getInvocationHandler(store); // @points-to behind: handler

    String label = Shop.class.getAnnotation(Label.class).value(); // @includes label: java.lang.String @gap label: none
  }
}
