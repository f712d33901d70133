import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import scala.Option;
import scalariform.formatter.ScalaFormatter$;
import scalariform.formatter.preferences.FormattingPreferences;
import scalariform.formatter.preferences.FormattingPreferences$;

/** Formats a Scala source file. */
public class Format {
  public static void main(String[] arguments) throws IOException {
    String source = Files.readString(Path.of(arguments[0]));
    FormattingPreferences defaults = FormattingPreferences$.MODULE$;
    System.out.println(ScalaFormatter$.MODULE$.format(source, defaults, Option.empty(), 0, "2.11.0"));
  }
}
