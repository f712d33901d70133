package library;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

@Component
class MemoryShelf implements Shelf {
  private final Map<String, Book> books = new ConcurrentHashMap<>();

  @Override
  public void put(Book book) {
    books.put(book.id(), book);
  }

  @Override
  public Optional<Book> find(String id) {
    return Optional.ofNullable(books.get(id));
  }

  @Override
  public List<Book> all() {
    return books.values().stream().sorted((a, b) -> a.title().compareTo(b.title())).toList();
  }
}
