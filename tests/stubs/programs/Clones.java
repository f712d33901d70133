import plain.Plain;

public class Clones {
  static class Job extends Plain.Task {
    Object part = new Object(); // @alloc part

    @Override
    protected Object work(Object given) { return part; }
  }

  public static void main(String[] args) throws Exception {
    Job copy = (Job) new Job().copy();
    Object part = copy.part; // @points-to part: part
  }
}
