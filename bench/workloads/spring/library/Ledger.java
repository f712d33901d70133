package library;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

@Component
class Ledger {
  private Deque<Loan> loans;

  @PostConstruct
  void open() {
    loans = new ConcurrentLinkedDeque<>();
  }

  @EventListener
  void note(Loan loan) {
    loans.add(loan);
  }

  Loan last() {
    return loans.peekLast();
  }

  @PreDestroy
  void close() {
    for (Loan loan : loans) System.out.println("still out: " + loan.book());
  }
}
