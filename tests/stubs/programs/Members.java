import mirror.Mirror;

public class Members {
  static class Part {}

  static class Bean {
    private Object loose;
    private final Part named = new Part();
    private final Part fixed = new Part(); // @alloc fixed

    private Object take(Part part) { return part; }
  }

  static class Bystander {
    Part part = new Part(); // @alloc own
  }

  public static void main(String[] args) throws Exception {
    Bean bean = new Bean();
    Mirror.set(bean, "loose", new Object());
    Object loose = bean.loose; // @gap loose: reflection
    Object before = Mirror.get(bean, "named");
    Mirror.set(bean, "named", new Part());
    Part named = bean.named;
    Object taken = Mirror.call(bean, "take", new Part());
    Part fixed = bean.fixed; // @points-to fixed: fixed
    Part own = new Bystander().part; // @points-to own: own
  }
}
