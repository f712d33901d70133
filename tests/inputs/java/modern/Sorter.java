package modern;

import java.util.EventObject;

/** Needs Java 21, for its record pattern. */
public class Sorter {
  record Tray(Object top) {}

  public static void main(String[] args) {
    Object tray = new Tray(new EventObject(new Sorter()).getSource());
    Object sorted = switch (tray) {
      case Tray(Object top) -> top;
      default -> null;
    };
    System.out.println(sorted);
  }
}
