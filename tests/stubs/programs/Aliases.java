import java.util.ArrayList;
import java.util.List;
import mirror.Mirror;

public class Aliases {
  static class Cell {
    private Object item;

    void put(Object item) { this.item = item; }
  }

  static class Sheet {
    private final Cell cell = new Cell();
  }

  static class Book {
    private final List<Object> pages = new ArrayList<>();
  }

  public static void main(String[] args) throws Exception {
    Sheet sheet = new Sheet();
    Object written = new Object();
    Mirror.visit(sheet, part -> ((Cell) part).put(written));
    Object item = sheet.cell.item;
    Book book = new Book();
    Mirror.list(book, "pages").add(new Object());
    Object page = book.pages.get(0); // @gap page: reflection
  }
}
