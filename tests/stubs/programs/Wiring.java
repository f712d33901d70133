import mirror.Mirror;

public class Wiring {
  static class Service {}

  static class Event {}

  static class Controller {
    @Mirror.Marked private Service service;
    private final Object own = new Object(); // @alloc own
  }

  static class Subscriber {
    private Event last;

    @Mirror.Marked
    private void on(Event event) { last = event; }
  }

  public static void main(String[] args) throws Exception {
    Controller controller = new Controller();
    Mirror.inject(controller);
    Service service = controller.service; // @gap service: reflection
    Object own = controller.own; // @points-to own: own
    Subscriber subscriber = new Subscriber();
    Mirror.post(subscriber, new Event()); // @alloc event
    Event last = subscriber.last; // @includes last: event @gap last: reflection
  }
}
