package platform;

import java.util.prefs.Preferences;
import java.util.prefs.PreferencesFactory;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;

public class JdkFactories {
  static Object last;

  public abstract static class Base extends DocumentBuilderFactory {
    public DocumentBuilder newDocumentBuilder() { return null; }
    public void setAttribute(String name, Object value) {}
    public Object getAttribute(String name) { return null; }
    public void setFeature(String name, boolean value) {}
    public boolean getFeature(String name) { return false; }
  }

  public static class Listed extends Base {
    public Listed() { last = new Object(); } // @alloc listed: Object
  }

  public static class Named extends Base {
    public Named() { last = new Object(); } // @alloc named: Object
  }

  public static class Unnamed extends Base {
    public Unnamed() { last = new Object(); }
  }

  public static class Unused implements PreferencesFactory {
    public Unused() { last = new Object(); }
    public Preferences systemRoot() { return null; }
    public Preferences userRoot() { return null; }
  }

  public static void main(String[] args) {
    System.setProperty("javax.xml.parsers.DocumentBuilderFactory", "platform.JdkFactories$Named");
    Object factory = DocumentBuilderFactory.newInstance(); // @includes factory: platform.JdkFactories$Listed platform.JdkFactories$Named
    Object made = last; // @points-to made: listed named @gap made: none
  }
}
