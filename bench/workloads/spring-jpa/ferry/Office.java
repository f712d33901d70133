package ferry;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.data.domain.PageRequest;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class Office {
  private static final Logger LOG = LoggerFactory.getLogger(Office.class);

  private final Sailings sailings;
  private final Passengers passengers;
  private final Tickets tickets;
  private final Tariff tariff;
  private final ApplicationEventPublisher events;
  @PersistenceContext private EntityManager entities;

  Office(Sailings sailings, Passengers passengers, Tickets tickets, Tariff tariff, ApplicationEventPublisher events) {
    this.sailings = sailings;
    this.passengers = passengers;
    this.tickets = tickets;
    this.tariff = tariff;
    this.events = events;
  }

  public TicketView book(long sailingId, BookingForm form) {
    Sailing sailing = sailings.findById(sailingId).orElseThrow();
    Passenger passenger =
        passengers.findByName(form.name()).orElseGet(() -> passengers.save(new Passenger(form.name(), form.fare())));
    Ticket ticket = tickets.save(sailing.admit(passenger, tariff.of(passenger.getFare())));
    TicketView view = ticket.view();
    LOG.info("booked {}", view);
    events.publishEvent(new Harbourmaster.Booked(view));
    return view;
  }

  public void cancel(long ticketId) {
    Ticket ticket = entities.find(Ticket.class, ticketId);
    events.publishEvent(new Harbourmaster.Refunded(ticket.getPrice()));
    entities.remove(ticket);
  }

  @Cacheable("routes")
  public List<Route> routesFrom(String origin) {
    return sailings.findByRouteOrigin(origin).stream().map(Sailing::getRoute).toList();
  }

  public List<TicketView> aboard(long sailingId) {
    return tickets.aboard(sailingId, PageRequest.of(0, 10)).map(Ticket::view).getContent();
  }

  public Price takings() {
    Price total = new Price(0);
    for (Sailing sailing : entities.createQuery("from Sailing", Sailing.class).getResultList()) {
      for (Ticket ticket : sailing.getTickets()) total = total.plus(ticket.getPrice());
    }
    return total;
  }
}
