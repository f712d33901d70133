package platform;

import java.util.ListResourceBundle;
import java.util.ResourceBundle;

public class BundlesByAnyName {
  public static class Icons extends ListResourceBundle {
    protected Object[][] getContents() {
      Object plain = new Object(); // @alloc plain
      return new Object[][] {{"logo", plain}};
    }
  }

  public static void main(String[] args) {
    Object any = ResourceBundle.getBundle(args[0]).getObject("logo"); // @includes any: plain @gap any: none
  }
}
