package core;

/** A local holds, at each line, only what the paths to that line put in it. */
public class Locals {
  static void use(Object value) {}

  public static void main(String[] args) {
    Object hat = new Object(); // @alloc straw
    use(hat); // @points-to hat: straw
    hat = new Object(); // @alloc felt
    use(hat); // @points-to hat: felt
    if (args.length > 0) {
      hat = new Object(); // @alloc wool
      use(hat); // @points-to hat: wool
    }
    use(hat); // @points-to hat: felt wool
    hat = null;
    use(hat); // @points-to hat: @points-to Locals.main:hat: straw felt wool

    Object previous = null;
    for (int i = 0; i < args.length; i++) {
      use(previous); // @points-to previous: lap
      previous = new Object(); // @alloc lap
    }

    {
      Object early = new Object(); // @alloc early
      use(early);
    }
    Object inSameSlot = new Object(); // @alloc late @points-to Locals.main:inSameSlot: late
    use(inSameSlot); // @points-to Locals.main:early: early
  }
}
