package ferry;

import jakarta.validation.Valid;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Counter {
  private final Office office;

  Counter(Office office) {
    this.office = office;
  }

  @GetMapping("/sailings")
  List<Route> routes(@RequestParam String from) {
    return office.routesFrom(from);
  }

  @PostMapping("/sailings/{id}/tickets")
  ResponseEntity<TicketView> book(@PathVariable long id, @Valid @RequestBody BookingForm form) {
    return ResponseEntity.status(HttpStatus.CREATED).body(office.book(id, form));
  }

  @GetMapping("/sailings/{id}/tickets")
  List<TicketView> aboard(@PathVariable long id) {
    return office.aboard(id);
  }

  @DeleteMapping("/tickets/{id}")
  void cancel(@PathVariable long id) {
    office.cancel(id);
  }

  @GetMapping("/takings")
  Price takings() {
    return office.takings();
  }

  @ExceptionHandler
  ResponseEntity<Route> refuse(SoldOut refusal) {
    return ResponseEntity.status(HttpStatus.CONFLICT).body(refusal.route);
  }
}
