package shop;

final class Orchard implements Supplier {
    @Override
    public Item deliver() {
        return new Apple();
    }
}
