package core;

/** Lambdas and the four kinds of method reference carry captures, arguments and results. */
public class Lambdas {
  interface Source {
    Object get();
  }

  interface Step<T> {
    Object apply(T input);
  }

  static class Jar {
    Object content;

    Object open() {
      return content;
    }
  }

  static class Tin {
    final Object content;

    Tin(Object content) {
      this.content = content;
    }

    Object open() {
      return content;
    }
  }

  static Object same(Object input) {
    return input;
  }

  public static void main(String[] args) {
    Object secret = new Object(); // @alloc secret
    Source closure = () -> secret; // @alloc closure
    Object captured = closure.get(); // @points-to captured: secret @points-to closure: closure

    Step<Object> identity = Lambdas::same;
    Object ball = new Object(); // @alloc ball
    Object returned = identity.apply(ball); // @points-to returned: ball

    Jar jar = new Jar();
    jar.content = new Object(); // @alloc jam
    Source bound = jar::open;
    Object spread = bound.get(); // @points-to spread: jam

    Step<Object> maker = Tin::new; // @alloc tin: Tin
    Object beans = new Object(); // @alloc beans
    Tin made = (Tin) maker.apply(beans); // @points-to made: tin
    Step<Tin> unbound = Tin::open;
    Object dinner = unbound.apply(made); // @points-to dinner: beans
  }
}
