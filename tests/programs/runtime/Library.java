package runtime;

import java.util.function.Supplier;

/** Unknown callers pass their own objects and override what they can, but keep out of private fields. */
public class Library {
  private final Object secret = new Object(); // @alloc secret
  private Object stored;

  public void store(Object given) {
    stored = given; // @gap given: external
  }

  protected Object make() {
    return new Object(); // @alloc made
  }

  public final int use(Supplier<Object> callback) {
    Object product = make(); // @includes product: made @gap product: external
    Object supplied = callback.get(); // @gap supplied: external
    Object kept = stored; // @gap kept: external
    Object own = secret; // @points-to own: secret
    Object local = new Object(); // @alloc local @points-to local: local @gap local: none
    return 0;
  }
}
