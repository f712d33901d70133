package shop;

final class Voucher implements Item {
    private final int valueCents;

    Voucher(int valueCents) {
        this.valueCents = valueCents;
    }

    @Override
    public String name() {
        return "a voucher for " + valueCents + " cents";
    }

    @Override
    public int priceCents() {
        return valueCents;
    }
}
