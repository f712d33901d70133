package clerk;

import org.depot.Shelf;
import org.depot.Shelves;

/** The application. The other classes of this folder are its library. */
public class Clerk {
  static class Parcel {
    @Override
    public String toString() {
      return "parcel";
    }
  }

  public static void main(String[] args) {
    Shelf shelf = Shelves.open();
    Parcel parcel = new Parcel();
    shelf.put(parcel);
    Object taken = shelf.take();
    System.out.println(taken);
  }

  public static Object unused(Object given) {
    Object made = new Parcel();
    return given == null ? made : given;
  }
}
