package library;

import java.time.Clock;
import java.util.NoSuchElementException;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

@Service
class Lending {
  @Autowired private Shelf shelf;
  @Autowired private ApplicationEventPublisher events;

  @Value("${library.branch:central}")
  private String branch;

  private Clock clock;

  @Autowired
  void setClock(Clock clock) {
    this.clock = clock;
  }

  Loan lend(String id, String reader) {
    String place = branch;
    Book book = shelf.find(id).orElseThrow(() -> new NoSuchElementException(id + " is not at " + place));
    Loan loan = new Loan(book, reader, clock.millis());
    events.publishEvent(loan);
    return loan;
  }
}
