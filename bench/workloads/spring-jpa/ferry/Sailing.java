package ferry;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;

@Entity
public class Sailing {
  @Id @GeneratedValue private Long id;
  @Embedded private Route route;
  private int berths;

  @OneToMany(mappedBy = "sailing", cascade = CascadeType.ALL)
  private List<Ticket> tickets = new ArrayList<>();

  protected Sailing() {}

  Sailing(Route route, int berths) {
    this.route = route;
    this.berths = berths;
  }

  public Route getRoute() {
    return route;
  }

  public List<Ticket> getTickets() {
    return tickets;
  }

  public Ticket admit(Passenger passenger, Price price) {
    if (tickets.size() == berths) throw new SoldOut(route);
    Ticket ticket = new Ticket(this, passenger, price);
    tickets.add(ticket);
    return ticket;
  }
}
