package core;

/** A cast lets through only the objects that would not make it throw. */
public class Casts {
  interface Swimmer {}

  static class Bird {}

  static class Duck extends Bird implements Swimmer {}

  static class Trout implements Swimmer {}

  static void use(Object value) {}

  static Object pick(int choice) {
    switch (choice) {
      case 0:
        return new Duck(); // @alloc duck
      case 1:
        return new Bird(); // @alloc bird
      case 2:
        return new Trout(); // @alloc trout
      case 3:
        return new Duck[1]; // @alloc flock
      default:
        return new int[1]; // @alloc numbers
    }
  }

  public static void main(String[] args) {
    Object any = pick(args.length); // @points-to any: duck bird trout flock numbers
    if (args.length < 2) {
      Bird bird = (Bird) any; // @points-to bird: duck bird
      Swimmer both = (Swimmer) bird; // @points-to both: duck
      use(both);
    } else if (any instanceof Swimmer swimmer) {
      use(swimmer); // @points-to swimmer: duck trout
    } else {
      Cloneable array = (Cloneable) any; // @points-to array: flock numbers
      Swimmer[] covariant = (Swimmer[]) any; // @points-to covariant: flock
      Object[] references = (Object[]) any; // @points-to references: flock
      use(references);
    }
  }
}
