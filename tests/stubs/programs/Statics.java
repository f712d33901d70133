import mirror.Mirror;

public class Statics {
  static class Settings {
    private static Object named;
    private static Object unnamed = new Object(); // @alloc unnamed
  }

  static class Registry {
    private static Object kept;

    private static void keep(Object item) { kept = item; }
  }

  public static void main(String[] args) throws Exception {
    Mirror.set(new Settings(), "named", new Object()); // @alloc set
    Object named = Settings.named; // @includes named: set @gap named: reflection
    Object unnamed = Settings.unnamed; // @points-to unnamed: unnamed
    Mirror.call(new Registry(), "keep", new Object()); // @alloc passed
    Object kept = Registry.kept; // @includes kept: passed @gap kept: reflection
  }
}
