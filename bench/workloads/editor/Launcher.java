// Runs Eclipse's compiler, and holds an object whose type shows which version of Supply the server has loaded.
public class Launcher {
  static Object kept;

  public static void main(String[] args) {
    kept = Supply.make();
    Object probe = kept;
    org.eclipse.jdt.internal.compiler.batch.Main.main(args);
  }
}

class Odd {}

class Even {}
