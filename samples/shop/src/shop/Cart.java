package shop;

import java.util.ArrayList;
import java.util.List;

/** What a customer is about to buy. */
public final class Cart {
    public static final class Line {
        private final Item item;
        private final int quantity;

        Line(Item item, int quantity) {
            this.item = item;
            this.quantity = quantity;
        }

        public Item item() {
            return item;
        }

        public int quantity() {
            return quantity;
        }
    }

    private final List<Line> lines = new ArrayList<>();

    public void add(Item item, int quantity) {
        lines.add(new Line(item, quantity));
    }

    public List<Line> lines() {
        return lines;
    }

    public int totalCents() {
        int total = 0;
        for (Line line : lines) {
            total += line.quantity() * line.item().priceCents();
        }
        return total;
    }
}
