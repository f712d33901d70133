package ferry;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

public interface Tariff {
  Price of(Fare fare);

  @Component
  class Summer implements Tariff {
    private final Price full;

    Summer(@Value("${ferry.pence:900}") int pence) {
      full = new Price(pence);
    }

    @Override
    public Price of(Fare fare) {
      return fare == Fare.ADULT ? full : new Price(full.pence() / 2);
    }
  }
}
