package demo;

import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.List;

/** Each `@cast` gives the verdict on its line, and the types of the objects at fault. */
public class Casts {
    static class Fruit {}

    static class Apple extends Fruit {}

    static class Stone {}

    static class Plugin {}

    enum Colour { RED }

    static native Object unseen();

    static Object same(Object value) {
        return value;
    }

    static Object read(ObjectInputStream in) throws Exception {
        return in.readObject();
    }

    static Apple neverCalled() {
        Object apple = new Apple();
        return (Apple) apple; // @cast unreachable
    }

    static void guards(Object any, Object other, boolean flag) {
        Object result;
        if (any instanceof Apple) {
            result = (Fruit) any; // @cast safe
        }
        if (any instanceof Apple apple) { // @cast safe
            result = apple;
        }
        if (flag || any instanceof Apple) {
            result = (Apple) any; // @cast may-fail demo.Casts$Stone
        }
        if (!(any instanceof Apple)) {
            result = (Apple) any; // @cast may-fail demo.Casts$Stone
        }
        if (any instanceof Stone) {
            result = (Apple) any; // @cast may-fail demo.Casts$Stone
        }
        if (any instanceof Apple) {
            any = other;
            result = (Apple) any; // @cast may-fail demo.Casts$Stone
        }
    }

    public static void main(String[] args) throws Exception {
        Object result;
        Object either = args.length > 0 ? new Apple() : new Stone();
        result = (Apple) either; // @cast may-fail demo.Casts$Stone
        guards(either, new Stone(), args.length > 1);

        same(new Stone());
        result = (Fruit) same(new Apple()); // @cast safe
        List<Apple> apples = new ArrayList<>();
        apples.add(new Apple());
        result = apples.get(0).toString(); // @cast safe
        Object nothing = null;
        result = (Apple) nothing; // @cast safe
        Colour[] colours = {Colour.RED};
        colours = colours.clone(); // @cast safe
        Object text = args[0].trim();
        result = (String) text; // @cast safe

        result = (Apple) unseen(); // @cast unknown
        Object path = java.nio.file.Path.of("x").getFileSystem();
        result = (Runnable) path; // @cast unknown
        result = (Plugin) Class.forName(args[0]).getConstructor().newInstance(); // @cast unknown
        result = (String) read(new ObjectInputStream(System.in)); // @cast unknown
        result = (Apple[]) apples.toArray(); // @cast not-safe
    }
}
