import mirror.Mirror;

public class Decorators {
  interface Store { Object swap(Object item); }

  static class Shelf implements Store {
    private Object item;

    @Override
    public Object swap(Object next) { return item = next; }
  }

  public static void main(String[] args) throws Exception {
    Shelf shelf = new Shelf();
    Object back = Mirror.decorate(Store.class, shelf).swap(new Object()); // @gap back: reflection
    Object item = shelf.item;
  }
}
