package library;

import java.util.List;
import java.util.NoSuchElementException;
import org.springframework.web.bind.annotation.*;

@RestController
@RequestMapping("/books")
class Desk {
  private final Shelf shelf;
  private final Lending lending;

  Desk(Shelf shelf, Lending lending) {
    this.shelf = shelf;
    this.lending = lending;
  }

  @GetMapping
  List<Book> list() {
    return shelf.all();
  }

  @PostMapping
  Book add(@RequestBody Book book) {
    shelf.put(book);
    return book;
  }

  @GetMapping("/{id}/loan")
  Loan lend(@PathVariable String id, @RequestParam String reader) {
    return lending.lend(id, reader);
  }

  @ExceptionHandler
  String apologise(NoSuchElementException missing) {
    return missing.getMessage();
  }
}
