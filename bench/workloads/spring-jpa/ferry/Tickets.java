package ferry;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

public interface Tickets extends JpaRepository<Ticket, Long> {
  @Query("select t from Ticket t where t.sailing.id = :sailing")
  Page<Ticket> aboard(long sailing, Pageable page);
}
