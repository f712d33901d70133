package harness;

/** Decides the branches of the random programs, and bounds their recursion. It touches no reference. */
public final class Dice {
  private static final int WAITING = 0, RUNNING = 1, DONE = 2;

  private static long state = 1;
  private static int fuel;
  private static volatile int helper = WAITING;

  public static boolean flip() {
    state = state * 6364136223846793005L + 1442695040888963407L;
    return state < 0;
  }

  public static boolean rarely() {
    return flip() && flip();
  }

  public static void refuel() {
    fuel = 12;
  }

  public static boolean fuel() {
    return fuel > 0 && fuel-- > 0;
  }

  // A helper thread runs while its starter waits, so a run is repeatable.

  public static void awaitTurn() {
    while (helper != RUNNING) Thread.yield();
  }

  public static void endTurn() {
    helper = DONE;
  }

  /** It spins, because any call into the JDK would tell jpta that the heap may have changed. */
  public static void giveTurn() {
    if (helper == WAITING) helper = RUNNING;
    while (helper != DONE) {}
  }

  public static void join(Thread thread) {
    if (helper == WAITING) helper = RUNNING;
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    helper = WAITING;
  }
}
