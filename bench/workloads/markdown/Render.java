import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.intellij.markdown.ast.ASTNode;
import org.intellij.markdown.flavours.gfm.GFMFlavourDescriptor;
import org.intellij.markdown.html.HtmlGenerator;
import org.intellij.markdown.parser.MarkdownParser;

/** Turns a Markdown file into HTML. */
public class Render {
  public static void main(String[] arguments) throws IOException {
    String text = Files.readString(Path.of(arguments[0]));
    GFMFlavourDescriptor flavour = new GFMFlavourDescriptor();
    ASTNode tree = new MarkdownParser(flavour).buildMarkdownTreeFromString(text);
    HtmlGenerator.TagRenderer tags = new HtmlGenerator.DefaultTagRenderer((node, name, attributes) -> attributes, false);
    System.out.println(new HtmlGenerator(text, tree, flavour, false).generateHtml(tags));
  }
}
