import com.google.gson.*;
import com.google.gson.annotations.SerializedName;
import com.google.gson.reflect.TypeToken;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;

/** Writes objects of many shapes as JSON, and reads them back. */
public class Orders {
  enum State { OPEN, @SerializedName("done") SHIPPED }

  record Address(String street, int number) {}

  static class Line {
    final String product;
    final BigDecimal price;

    Line(String product, BigDecimal price) { // the only constructor, so Gson allocates through Unsafe
      this.product = product;
      this.price = price;
    }
  }

  static class Order {
    @SerializedName("id") long number;
    State state = State.OPEN;
    Address address;
    LocalDate due;
    List<Line> lines = new ArrayList<>();
    Map<String, int[]> stock = new TreeMap<>();
    Line[] gifts;
    Object note;
  }

  public static void main(String[] arguments) {
    JsonSerializer<LocalDate> writeDate = (date, type, context) -> new JsonPrimitive(date.toString());
    JsonDeserializer<LocalDate> readDate = (json, type, context) -> LocalDate.parse(json.getAsString());
    Gson gson = new GsonBuilder().setPrettyPrinting().serializeNulls().registerTypeAdapter(LocalDate.class, writeDate)
        .registerTypeAdapter(LocalDate.class, readDate).create();

    Order order = new Order();
    order.address = new Address("Mill Lane", 4);
    order.due = LocalDate.of(2024, 3, 1);
    order.lines.add(new Line("apple", new BigDecimal("0.40")));
    order.gifts = new Line[] {new Line("pear", BigDecimal.ZERO)};
    order.stock.put("apple", new int[] {3, 5});
    order.note = Map.of("fragile", List.of(true, 2.5));
    String text = gson.toJson(List.of(order));

    List<Order> copies = gson.fromJson(text, new TypeToken<List<Order>>() {}.getType());
    for (Order copy : copies) {
      Line line = copy.lines.get(0);
      Line gift = copy.gifts[0];
      Address address = copy.address;
      Object note = copy.note;
      System.out.println(line.product + gift.price + address + note + copy.due);
    }
    JsonObject tree = JsonParser.parseString(text).getAsJsonArray().get(0).getAsJsonObject().deepCopy();
    tree.addProperty("state", "done");
    tree.remove("gifts");
    State state = gson.fromJson(tree, Order.class).state;
    System.out.println(state + " " + gson.toJsonTree(order).equals(tree));
    try {
      gson.fromJson("{\"id\": [", Order.class);
    } catch (JsonParseException expected) {
      System.out.println(expected.getMessage());
    }
  }
}
