package demo;

import java.util.*;
import java.util.concurrent.*;
import java.util.function.Supplier;

/** Each comment gives the verdicts of the allocations on its line, in the order of the code. */
public class Escapes {
    static class Box {
        Object item;
        Box next;

        Box() {}

        Box(Object item) { this.item = item; }

        @Override public String toString() { return "box"; }
    }

    static class Bag {
        Object[] items = new Object[4]; // @escape static

        void add(Object item) { items[0] = item; }
    }

    static class Mortal {
        Object item;

        @Override @SuppressWarnings({"deprecation", "removal"}) protected void finalize() { item = null; }
    }

    static class Boaster {
        @Override public String toString() { kept = this; return ""; }
    }

    static class Sneak {
        @Override public int hashCode() { return 0; }

        @Override public boolean equals(Object other) { kept = other; return false; }
    }

    static Object kept;
    static final Box SHARED = new Box(); // @escape static
    static final Map<Object, Object> TABLE = new HashMap<>(); // @escape static
    static final ThreadLocal<Object> OWN = new ThreadLocal<>(); // @escape static

    static native void unseen(Object object);

    static <T> T same(T object) { return object; }

    static void locals(int count) {
        Box box = same(new Box(new Object())); // @escape local local
        kept = same(new Box(new Object())); // @escape static static
        List<Box> list = new ArrayList<>(); // @escape local
        for (int i = 0; i < count; i++) list.add(new Box()); // @escape local
        list.forEach(each -> each.next = box); // @escape local
        list.stream().filter(each -> each != box).count(); // @escape local
        StringBuilder text = new StringBuilder().append(new Box()); // @escape local local
        System.out.println(text.toString() + list);
        new HashSet<Box>().add(new Box()); // @escape local local
        TABLE.get(new Box()); // @escape local
        new Bag().add(new Object()); // @escape local local
        try {
            throw new IllegalStateException("caught"); // @escape local
        } catch (IllegalStateException e) {
            e.printStackTrace();
        }
    }

    static Box returned() {
        return new Box(new int[1]); // @escape caller caller
    }

    static void stored(Box into) {
        into.next = new Box(); // @escape caller
        into.next.item = new Object(); // @escape caller
    }

    static void thrown(int count) {
        if (count > 9) throw new IllegalArgumentException(); // @escape caller
    }

    static Iterator<Box> viewed() {
        return new ArrayList<Box>().iterator(); // @escape caller
    }

    static List<Box> copied() {
        return List.copyOf(new ArrayList<Box>()); // @escape local
    }

    static Supplier<Object> captured() {
        Object object = new Object(); // @escape caller
        return () -> object; // @escape caller
    }

    static int[] row() {
        return (new int[2][3])[0]; // @escape local caller
    }

    static void recursive(Box outer, int depth) {
        Box mine = new Box(); // @escape local
        if (outer != null) outer.item = new Object(); // @escape caller
        if (depth > 0) recursive(mine, depth - 1);
    }

    static Object madeForStatic() {
        return new Object(); // @escape static
    }

    static void statics() {
        SHARED.item = new Object(); // @escape static
        Bag bag = new Bag(); // @escape static
        bag.add(madeForStatic());
        kept = bag;
        System.out.println(new Boaster()); // @escape static
        Box inner = new Box(); // @escape static
        Box outer = new Box(inner); // @escape local
        kept = inner;
        ((Box) outer.item).item = new Object(); // @escape static
        Set<Object> set = new HashSet<>(); // @escape local
        set.add(new Sneak()); // @escape static
        set.contains(new Object()); // @escape static
        Runnable constant = () -> {}; // @escape static
    }

    static Object madeInTask() {
        Box scratch = new Box(); // @escape local
        return new Object(); // @escape thread
    }

    static void threads(ExecutorService pool) throws Exception {
        Box first = new Box(); // @escape thread
        new Thread(() -> first.item = null).start(); // @escape thread thread
        Box second = new Box(); // @escape thread
        pool.submit(() -> second.item == null ? madeInTask() : null).get(); // @escape thread
        Box third = new Box(); // @escape thread
        CompletableFuture.runAsync(() -> third.item = null); // @escape thread
        Box fourth = new Box(); // @escape thread
        List.of(1, 2).parallelStream().map(String::valueOf).forEach(n -> fourth.item = n); // @escape static thread
        new Mortal().item = new Object(); // @escape thread thread
        OWN.set(new Object()); // @escape thread
    }

    static void outOfSight() {
        unseen(new Box(new Object())); // @escape unknown unknown
        new java.io.ByteArrayInputStream(new byte[1]); // @escape unknown unknown
    }

    static Object uncalled() {
        return new Object(); // @escape unreachable
    }

    public static void main(String[] args) throws Exception {
        locals(args.length);
        returned();
        stored(new Box()); // @escape local
        thrown(args.length);
        viewed();
        copied();
        captured().get();
        row();
        recursive(null, args.length);
        statics();
        threads(Executors.newCachedThreadPool());
        outOfSight();
    }
}
