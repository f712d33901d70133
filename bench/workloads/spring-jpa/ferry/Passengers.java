package ferry;

import java.util.Optional;
import org.springframework.data.repository.CrudRepository;

public interface Passengers extends CrudRepository<Passenger, Long> {
  Optional<Passenger> findByName(String name);
}
