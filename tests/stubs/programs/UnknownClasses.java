import java.util.ArrayList;
import java.util.List;

public class UnknownClasses {
  interface Handler { Object handle(List<Object> items); }

  public static class Adder implements Handler {
    private final Object given;

    public Adder(Object given) { this.given = given; }

    @Override
    public Object handle(List<Object> items) { return items.add(given); }
  }

  public static void main(String[] args) throws Exception {
    Class<?> type = Class.forName(new StringBuilder("reddA$sessalCnwonknU").reverse().toString());
    Handler handler = (Handler) type.getConstructor(Object.class).newInstance(new Object());
    List<Object> items = new ArrayList<>();
    handler.handle(items);
    Object item = items.get(0);
    Object own = List.of(new Object()).get(0); // @alloc own @points-to own: own
  }
}
