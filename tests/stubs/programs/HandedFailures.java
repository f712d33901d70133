import plain.Plain;

public class HandedFailures {
  public static void main(String[] args) throws Exception {
    Plain.Failure failure = new Plain.Failure(null);
    Plain.blame(failure, new Object()); // @alloc subject
    Object blamed = failure.subject(); // @includes blamed: subject
    Exception first = new IllegalStateException();
    Plain.suppress(first, new IllegalArgumentException()); // @alloc second
    Object suppressed = first.getSuppressed()[0]; // @includes suppressed: second
  }
}
