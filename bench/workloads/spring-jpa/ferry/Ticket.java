package ferry;

import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PrePersist;
import java.time.Instant;

@Entity
public class Ticket {
  @Id @GeneratedValue private Long id;
  @ManyToOne private Sailing sailing;

  @ManyToOne(fetch = FetchType.LAZY)
  private Passenger passenger;

  @Convert(converter = Price.Column.class)
  private Price price;

  private Instant issued;

  protected Ticket() {}

  Ticket(Sailing sailing, Passenger passenger, Price price) {
    this.sailing = sailing;
    this.passenger = passenger;
    this.price = price;
  }

  @PrePersist
  void stamp() {
    issued = Instant.now();
  }

  public Price getPrice() {
    return price;
  }

  public TicketView view() {
    return new TicketView(passenger.getName(), sailing.getRoute(), price);
  }
}
