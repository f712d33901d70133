import mirror.Mirror;

public class Subscribers {
  static class Event {}

  static class Subscriber {
    private static Event last;

    @Mirror.Marked
    void on(Event event) {
      Event heard = event; // @includes heard: event @gap heard: reflection
    }

    @Mirror.Marked
    static void onAny(Event event) { last = event; }
  }

  public static void main(String[] args) throws Exception {
    Mirror.post(new Subscriber(), new Event()); // @alloc event
    Event last = Subscriber.last;
  }
}
