import mirror.Mirror;

public class Configured {
  public static class Plugin implements Runnable {
    private final Object state = new Object(); // @alloc state

    @Override
    public void run() {
      Object own = state; // @includes own: state @gap own: reflection
    }
  }

  static class Made {
    Object make() { return new Object(); }
  }

  public static void main(String[] args) throws Exception {
    ((Runnable) Mirror.load("/plugin.txt")).run();
    Object made = Mirror.make(Made.class).make();
  }
}
