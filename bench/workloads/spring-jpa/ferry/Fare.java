package ferry;

public enum Fare {
  ADULT,
  CHILD
}
