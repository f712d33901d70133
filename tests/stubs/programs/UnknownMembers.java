
public class UnknownMembers {
  static class Part {
    Object label;
  }

  public static class Bean {
    private final Part part = new Part();
    private Object slot;
    private Object taken;

    public Object take(Object item) { return taken = item; }
  }

  static class Bystander {
    private final Object own = new Object(); // @alloc own
  }

  static String hidden(String reversed) { return new StringBuilder(reversed).reverse().toString(); }

  public static void main(String[] args) throws Exception {
    Bean bean = new Bean();
    Object back = Bean.class.getMethod(hidden("ekat"), Object.class).invoke(bean, new Object());
    Object taken = bean.taken;
    ((Part) bean.getClass().getDeclaredField(hidden("trap")).get(bean)).label = new Object();
    Object label = bean.part.label;
    bean.getClass().getDeclaredField(hidden("tols")).set(bean, new Object());
    Object slot = bean.slot;
    Object own = new Bystander().own; // @points-to own: own
  }
}
