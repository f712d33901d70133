import java.io.File;
import javax.xml.transform.*;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;

/** Applies a style sheet with whichever processor the class path offers. It names none of Xalan's classes. */
public class Transform {
  public static void main(String[] arguments) throws TransformerException {
    TransformerFactory factory = TransformerFactory.newInstance();
    Templates templates = factory.newTemplates(new StreamSource(new File(arguments[0])));
    Transformer transformer = templates.newTransformer();
    transformer.setParameter("title", "Harvest");
    transformer.transform(new StreamSource(new File(arguments[1])), new StreamResult(System.out));
  }
}
