import depot.Depot;
import java.util.function.Supplier;

public class Client {
  static class Apple {}
  static class Junior implements Depot.Clerk {
    public Object fetch() { return new Apple(); }
  }

  public static void main(String[] args) {
    Depot depot = new Depot();
    Depot.Crate crate = new Depot.Crate(), apart = new Depot.Crate();
    crate.item = new Apple();
    apart.item = new Apple();
    depot.fill(crate);
    Object filled = crate.item;
    Object untouched = apart.item;
    Object taken = depot.take();
    Object stock = Depot.stock();
    Object wasStatic = depot.wasStatic();
    Object wasVirtual = Depot.wasVirtual();
    Supplier<Object> reference = depot::take;
    Object supplied = reference.get();
    Depot.Clerk clerk = new Junior();
    Object fetched = clerk.fetch();
    fetched.hashCode();
  }
}
