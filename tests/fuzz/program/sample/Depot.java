package sample;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A little of every construct, for the fuzzers to ask about and to mutate. */
@Depot.Tag(name = "depot", sizes = {1, 2}, kind = Depot.Kind.BOX, type = String[].class, note = @Deprecated)
public class Depot<T extends Comparable<T>> implements Supplier<Object> {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Tag {
        String name() default "";
        int[] sizes() default {};
        Kind kind() default Kind.BAG;
        Class<?> type() default Object.class;
        Deprecated note() default @Deprecated;
    }

    enum Kind { BAG, BOX }

    record Parcel(Object content, long weight) {}

    class Shelf {
        Object[][] rows = new Object[2][3];
    }

    static final String SIGN = "d\u00e9p\u00f4t \0 \ud83d\udce6";
    @Tag static Object lost;
    Depot<T> next;
    Shelf shelf = new Shelf();

    public static void main(String[] args) throws Exception {
        Depot<String> depot = new Depot<>();
        Object größe = args.length > 0 ? new Parcel(args, 1L << 40) : null;
        depot.next = depot;
        depot.shelf.rows[0][1] = depot.later(größe).get();
        depot.stock(depot.sort(Kind.BOX, 2.5), "crate" + größe);
    }

    @Tag(name = "get")
    public Object get() {
        return new Object() {
            final Object held = shelf;
        }.held;
    }

    Supplier<Object> later(Object gift) {
        Supplier<Object> plain = this::get;
        return () -> gift == null ? plain.get() : gift;
    }

    Object sort(Kind kind, double weight) {
        Object last = null;
        for (int i = 0; i < weight; i += 1000) {
            last = switch (i) {
                case 0, 1, 2 -> new int[i];
                case 3 -> kind;
                default -> last instanceof Parcel parcel ? parcel.content() : """
                    empty""";
            };
        }
        return last;
    }

    @SuppressWarnings("unchecked")
    void stock(Object item, String name) throws java.io.IOException {
        try (java.io.Reader reader = new java.io.StringReader(name)) {
            synchronized (this) {
                switch (name) {
                    case "crate": lost = next.next = (Depot<T>) item; break;
                    case "\"": throw new IllegalStateException();
                }
            }
        } catch (ClassCastException | IllegalStateException failure) {
            lost = failure;
        } finally {
            item = null; // whatever happens
        }
    }

    native <K> void stock(Map.Entry<K, List<? super T>> entry, long[]... rows);
}
