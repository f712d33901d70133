package platform;

import java.util.ListResourceBundle;
import java.util.ResourceBundle;

public class Bundles {
  public static class Icons extends ListResourceBundle {
    protected Object[][] getContents() {
      Object plain = new Object(); // @alloc plain
      return new Object[][] {{"logo", plain}};
    }
  }

  public static class Icons_de extends ListResourceBundle {
    protected Object[][] getContents() {
      Object german = new Object(); // @alloc german
      return new Object[][] {{"logo", german}};
    }
  }

  public static class IconsToo extends ListResourceBundle {
    protected Object[][] getContents() {
      Object other = new Object(); // @alloc other
      return new Object[][] {{"logo", other}};
    }
  }

  public static void main(String[] args) {
    ResourceBundle icons = ResourceBundle.getBundle("platform.Bundles$Icons");
    Object logo = icons.getObject("logo"); // @includes logo: plain german @excludes logo: other @gap logo: none
    String text = ResourceBundle.getBundle("texts").getString("a"); // @points-to text: java.lang.String @gap text: none
  }
}
