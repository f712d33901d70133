package plain;

import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.*;
import java.util.stream.Stream;

/** Uses no reflection. */
public class Plain {
  public static final List<Object> REGISTRY = new ArrayList<>();
  public static Object current;

  public interface Listener<T> {
    void on(T event, Token token);

    default Listener<T> twice() { return (event, token) -> { on(event, token); on(event, token); }; }
  }

  public static class Token {}

  public static class Box<T> {
    public T item;

    public Box(T item) { this.item = item; }
    public T get() { return item; }
    public List<T> list() { return new ArrayList<>(List.of(item)); }
    public Map<String, List<T>> groups() { return Map.of("all", list()); }
    public Iterator<Map.Entry<String, T>> entries() { return Map.of("one", item).entrySet().iterator(); }
    public Optional<T> optional() { return Optional.of(item); }
    public Stream<T> stream() { return Stream.of(item); }
    public Supplier<T> supplier() { return () -> item; }
    public CompletableFuture<T> future() { return CompletableFuture.completedFuture(item); }
    public Object array() { return new Object[] {item}; }
    public List<Token> tokens() { return List.of(new Token()); }
    public Token token() { return new Token(); }
  }

  public abstract static class Task implements Cloneable {
    protected Object input;
    protected final List<Object> history = new ArrayList<>();

    protected abstract Object work(Object given);

    public Object run(Object given) {
      input = given;
      history.add(given);
      return work(given);
    }

    public Task copy() throws CloneNotSupportedException { return (Task) clone(); }
  }

  public static class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;
    public transient Object subject;

    public Failure(Throwable cause) { super(cause); }
    public Object subject() { return subject; }
  }

  public static Object current() { return current; }
  public static Object first() { return REGISTRY.get(0); }
  public static <T> void fire(Listener<T> listener, T event) { listener.on(event, new Token()); }
  public static <T> void fill(Collection<T> into, T item) { into.add(item); }
  public static <T> void fill(T[] into, T item) { into[0] = item; }
  public static <T> void fill(AtomicReference<T> into, T item) { into.set(item); }
  public static <T> void fillGroups(Map<String, List<T>> into, T item) { into.values().forEach(all -> all.add(item)); }
  public static <T> void fillSupplied(Supplier<List<T>> into, T item) { into.get().add(item); }
  public static <T> void fill(CompletableFuture<T> into, T item) { into.complete(item); }
  public static <T> void fill(ThreadLocal<T> into, T item) { into.set(item); }
  public static <T> void fill(Map.Entry<?, T> into, T item) { into.setValue(item); }
  public static <T> T take(Stream<T> from) { return from.findFirst().get(); }
  public static <T> T take(Future<T> from) throws Exception { return from.get(); }
  public static <T> T[] grow(T[] items) { return Arrays.copyOf(items, items.length + 1); }
  public static <T> int compare(T left, T right, Comparator<T> order) { return order.compare(left, right); }
  public static <T> String toString(T item, Function<T, String> printer) { return printer.apply(item); }
  public static <T> Comparator<T> by(ToIntFunction<T> key) { return Comparator.comparingInt(key); }
  public static <A, B> Function<A, B> cached(Function<A, B> function) { return function::apply; }
  public static void blame(Failure failure, Object subject) { failure.subject = subject; }
  public static void suppress(Throwable first, Throwable second) { first.addSuppressed(second); }

  public static void guard(Callable<?> action, Object subject) {
    try {
      action.call();
    } catch (Exception cause) {
      Failure failure = new Failure(cause);
      failure.subject = subject;
      throw failure;
    }
  }
}
