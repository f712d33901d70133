package shop;

/** Fills a cart from two suppliers and prints the receipt. */
public final class Shop {
    public static void main(String[] args) {
        Supplier[] suppliers = {new Orchard(), new Bakery()};
        Cart cart = new Cart();
        for (Supplier supplier : suppliers) {
            cart.add(supplier.deliver(), 2);
        }

        // An Item too, but it is never put in the cart.
        Item gift = new Voucher(500);

        for (Cart.Line line : cart.lines()) {
            Item item = line.item();
            System.out.println(line.quantity() + " x " + item.name());
        }
        System.out.println("Total: " + cart.totalCents() + " cents");
        System.out.println("With our thanks: " + gift.name());
    }
}
