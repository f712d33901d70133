package ferry;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
public class Passenger {
  @Id @GeneratedValue private Long id;
  private String name;
  private Fare fare;

  protected Passenger() {}

  Passenger(String name, Fare fare) {
    this.name = name;
    this.fare = fare;
  }

  public String getName() {
    return name;
  }

  public Fare getFare() {
    return fare;
  }
}
