package shop;

/** Where the shop's goods come from. */
public interface Supplier {
    Item deliver();
}
