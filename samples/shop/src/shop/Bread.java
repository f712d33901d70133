package shop;

final class Bread implements Item {
    @Override
    public String name() {
        return "bread";
    }

    @Override
    public int priceCents() {
        return 250;
    }
}
