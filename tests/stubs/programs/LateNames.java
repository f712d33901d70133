import mirror.Mirror;

public class LateNames {
  static class Part {}

  static class Bean {
    private final Part part = new Part();

    private void renew() throws Exception {
      Mirror.set(this, "part", new Part()); // @alloc renewed
    }
  }

  public static void main(String[] args) throws Exception {
    Bean bean = new Bean();
    Mirror.call(bean, "renew");
    Part part = bean.part; // @includes part: renewed @gap part: reflection
  }
}
