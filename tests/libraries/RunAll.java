/** Runs the programs that its arguments name, one after another. */
public class RunAll {
  public static void main(String[] names) throws ReflectiveOperationException {
    for (String name : names) Class.forName(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    System.exit(0); // some libraries leave threads behind
  }
}
