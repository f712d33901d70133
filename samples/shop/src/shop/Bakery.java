package shop;

final class Bakery implements Supplier {
    @Override
    public Item deliver() {
        return new Bread();
    }
}
