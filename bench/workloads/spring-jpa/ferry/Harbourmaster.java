package ferry;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

@Component
public class Harbourmaster {
  record Booked(TicketView ticket) {}

  record Refunded(Price price) {}

  record Note(Instant time, Object subject) {}

  private final List<Note> notes = new CopyOnWriteArrayList<>();
  private final Clock clock;

  Harbourmaster(Clock clock) {
    this.clock = clock;
  }

  @EventListener
  void on(Booked event) {
    notes.add(new Note(clock.instant(), event.ticket()));
  }

  @TransactionalEventListener
  void on(Refunded event) {
    notes.add(new Note(clock.instant(), event.price()));
  }

  List<Note> heard() {
    return notes;
  }
}
