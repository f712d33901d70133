package ferry;

public class SoldOut extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Route route;

  SoldOut(Route route) {
    this.route = route;
  }
}
