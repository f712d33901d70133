package library;

import java.util.List;
import java.util.Optional;

interface Shelf {
  void put(Book book);

  Optional<Book> find(String id);

  List<Book> all();
}
