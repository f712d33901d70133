import java.io.IOException;
import java.io.StringReader;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.*;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Input for a compiler: many of the language's features, and a few things to warn about. */
public class Planner<T extends Comparable<? super T>> implements Iterable<T> {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Cost {
    int value() default 1;

    String[] units() default {"hours"};
  }

  enum Priority {
    LOW,
    HIGH {
      @Override
      int weight() { return 10; }
    };

    int weight() { return 1; }
  }

  sealed interface Step permits Task, Pause {}

  record Task(String name, Priority priority, List<String> needs) implements Step {
    Task { Objects.requireNonNull(name); }
  }

  record Pause(long minutes) implements Step {}

  private final Map<T, Set<T>> edges = new TreeMap<>();
  private int unused;

  @SafeVarargs
  @Cost(value = 2, units = {"days", "hours"})
  final synchronized void add(T from, T... targets) {
    for (T target : targets) edges.computeIfAbsent(from, key -> new TreeSet<>()).add(target);
  }

  @Override
  public Iterator<T> iterator() {
    var pending = new ArrayDeque<>(edges.keySet());
    return new Iterator<>() {
      public boolean hasNext() { return !pending.isEmpty(); }

      public T next() { return pending.poll(); }
    };
  }

  static long minutes(Step step) {
    if (step instanceof Pause pause && pause.minutes() > 0) return pause.minutes();
    return switch (((Task) step).priority()) {
      case LOW -> 5L << 1;
      case HIGH -> {
        int[][] table = {{1, 2}, new int[3]};
        yield table[0][1] * Priority.HIGH.weight();
      }
    };
  }

  public static void main(String[] arguments) {
    List raw = new ArrayList();
    List<Task> tasks = List.of(new Task("dig", Priority.HIGH, List.of()), new Task("sow", Priority.LOW, raw));
    Function<Task, Long> length = Planner::minutes;
    Map<Priority, List<Long>> byPriority = tasks.stream().sorted(Comparator.comparing(Task::name))
        .collect(Collectors.groupingBy(Task::priority, Collectors.mapping(length, Collectors.toList())));
    try (StringReader in = new StringReader("""
        dig
        sow""")) {
      reading:
      for (int c; (c = in.read()) >= 0; ) {
        switch (String.valueOf((char) c)) {
          case "\n": continue reading;
          case "w": break reading;
          default: assert c != 0 : "no text";
        }
      }
    } catch (IOException | IllegalStateException e) {
      throw new AssertionError(e);
    } finally {
      System.out.println("plan: " + byPriority + ' ' + 1.5f);
    }
  }
}
