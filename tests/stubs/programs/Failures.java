import plain.Plain;

public class Failures {
  static class Subject {}

  static class Refusal extends Exception {
    private static final long serialVersionUID = 1;
  }

  public static void main(String[] args) throws Exception {
    Subject subject = new Subject(); // @alloc subject
    try {
      Plain.guard(() -> { throw new Refusal(); }, subject); // @alloc refusal
    } catch (Plain.Failure failure) {
      Object cause = failure.getCause(); // @includes cause: refusal
      Object field = failure.subject; // @includes field: subject
      Object got = failure.subject(); // @includes got: subject
      got.hashCode();
    }
  }
}
