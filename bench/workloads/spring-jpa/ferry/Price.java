package ferry;

import jakarta.persistence.AttributeConverter;

public record Price(int pence) {
  Price plus(Price other) {
    return new Price(pence + other.pence);
  }

  public static class Column implements AttributeConverter<Price, Integer> {
    @Override
    public Integer convertToDatabaseColumn(Price price) {
      return price.pence();
    }

    @Override
    public Price convertToEntityAttribute(Integer pence) {
      return new Price(pence);
    }
  }
}
