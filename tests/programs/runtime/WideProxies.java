package runtime;

import java.lang.reflect.Proxy;
import java.sql.CallableStatement;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;

/** A proxy with hundreds of methods, whose bodies are shared, still passes arguments, results and exceptions. */
public class WideProxies {
  interface Store {
    Object swap(Object item, int count);
  }

  static class Refused extends RuntimeException {}

  public static void main(String[] args) {
    Class<?>[] types = {Store.class, ResultSet.class, CallableStatement.class, DatabaseMetaData.class};
    Store store = (Store) Proxy.newProxyInstance(null, types, (proxy, method, arguments) -> { // @alloc store
      Object first = arguments[0]; // @includes first: apple java.lang.Integer
      if (first == proxy) throw new Refused(); // @alloc refused @includes proxy: store
      return new Object(); // @alloc pear
    });
    System.setErr(new java.io.PrintStream(System.out));
    try {
      Object apple = new Object(); // @alloc apple
      Object got = store.swap(apple, 2);
      got.hashCode(); // @points-to got: pear
    } catch (Refused caught) {
      caught.hashCode(); // @includes caught: refused
    }
  }
}
