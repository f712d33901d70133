import mirror.Mirror;

public class Injection {
  static class Service {
    static Object last;
    final Object state = new Object(); // @alloc state

    Object state() { return last = state; }
  }

  static class Request {
    Object body() { return new Object(); }
  }

  static class Controller {
    @Mirror.Marked private Service service;

    @Mirror.Marked
    void handle(Request request) {
      Object body = request.body();
    }
  }

  public static void main(String[] args) throws Exception {
    Controller controller = new Controller();
    Mirror.inject(controller);
    Object state = controller.service.state(); // @includes state: state @gap state: reflection
    Object last = Service.last; // @includes last: state @gap last: reflection
  }
}
