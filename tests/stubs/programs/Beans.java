import java.util.ArrayList;
import java.util.List;
import mirror.Mirror;

public class Beans {
  static class Line {}

  public static class Address {
    private final Object street = new Object();

    Object street() { return street; }
  }

  public static class Order {
    private final List<Line> lines = new ArrayList<>();
    private Address address;

    public List<Line> getLines() { return lines; }
    public void setAddress(Address address) { this.address = address; }
  }

  public static void main(String[] args) throws Exception {
    Order order = new Order();
    List<Line> apart = new ArrayList<>();
    apart.add(new Line()); // @alloc apart
    Mirror.populate(order, new Line());
    Line line = order.lines.get(0); // @gap line: reflection
    Object street = order.address.street();
    Line kept = apart.get(0); // @points-to kept: apart
  }
}
