package shop;

/** Something that the shop sells or gives away. */
public interface Item {
    String name();

    int priceCents();
}
