package demo;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Uses every rule of the graph. */
public class Flows {
    interface Shape {
        Object part();
    }

    static class Circle implements Shape {
        Object centre = new int[2];

        public Object part() {
            return centre;
        }
    }

    static class Square implements Shape {
        public Object part() {
            return "a \"side\" \\ of it\n";
        }
    }

    static class Mild extends RuntimeException {}

    static class Grave extends RuntimeException {}

    static Object kept;

    static native Circle exchange(Object handed);

    static void fail(boolean mildly) {
        throw mildly ? new Mild() : new Grave();
    }

    static void failGravely(boolean mildly) {
        try {
            fail(mildly);
        } catch (Mild mild) {
            kept = mild;
        }
    }

    static void aliases(String[] args) {
        Circle first = new Circle();
        Circle copy = first;
        Circle second = new Circle();
        Circle either = args.length > 0 ? first : second;
        Circle eitherAgain = either;
        Square apart = new Square();
    }

    static void overlaps(String[] args) {
        String literal = "word";
        String interned = args[0].intern();
        Square apart = new Square();
    }

    static void gaps() {
        Object unknown = exchange(null);
        Circle apart = new Circle();
        Object nothing = null;
    }

    public static void main(String[] args) throws Exception {
        Shape shape = args.length > 0 ? new Circle() : new Square();
        Object part = shape.part();
        Circle circle = (Circle) shape;

        Object[] circles = new Circle[1];
        circles[0] = shape;
        Object element = circles[0];
        Object[] empty = new Object[0];
        empty[0] = shape;
        Object none = empty[0];

        List<Shape> list = new ArrayList<>();
        list.add(shape);
        Map<String, Object> map = new HashMap<>();
        list.forEach(each -> map.put("key", each.part()));
        Object value = map.values().iterator().next();

        try {
            failGravely(args.length > 1);
        } catch (RuntimeException rest) {
            kept = rest;
        }

        Circle handed = new Circle();
        Circle returned = exchange(handed);
        returned.centre = new long[1];
        Object inside = returned.centre;
        Object changed = handed.centre;
        for (Field field : Circle.class.getDeclaredFields()) {
            Object any = field.get(circle);
            kept = any;
        }
        aliases(args);
        overlaps(args);
        gaps();
    }
}
