package ferry;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

public interface Sailings extends JpaRepository<Sailing, Long> {
  List<Sailing> findByRouteOrigin(String origin);
}
