package shop;

final class Apple implements Item {
    @Override
    public String name() {
        return "apple";
    }

    @Override
    public int priceCents() {
        return 40;
    }
}
