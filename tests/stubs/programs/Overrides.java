import plain.Plain;

public class Overrides {
  static class Event {}

  static class Job extends Plain.Task {
    private Object secret = new Object(); // @alloc secret

    @Override
    protected Object work(Object given) {
      Object stored = input; // @includes stored: input @excludes stored: secret
      Object logged = history.get(0); // @includes logged: input
      Object own = secret; // @points-to own: secret
      return new Event(); // @alloc output
    }
  }

  public static void main(String[] args) throws Exception {
    Object input = new Object(); // @alloc input
    Object output = new Job().run(input); // @includes output: output
    Plain.Listener<Event> listener = (event, token) -> {
      Object heard = event; // @includes heard: event
    };
    Plain.fire(listener.twice(), new Event()); // @alloc event
    Plain.REGISTRY.add(new Event()); // @alloc registered
    Object first = Plain.first(); // @includes first: registered
    Plain.current = new Event(); // @alloc current
    Object current = Plain.current(); // @includes current: current
  }
}
