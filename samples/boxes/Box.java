public class Box {
  Object item;

  public static void main(String[] args) {
    Box left = new Box(), right = new Box();
    left.item = new int[1];
    right.item = new long[1];
    Box same = left;
    Object got = same.item;
  }
}
