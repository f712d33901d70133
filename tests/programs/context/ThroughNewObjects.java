package context;

import java.security.AccessController;
import java.security.PrivilegedAction;

/** A helper that hands its argument back by way of an object that it makes keeps its callers apart. */
@SuppressWarnings("removal")
public class ThroughNewObjects {
  static class Token {}

  static class Box {
    Token token;
  }

  static Token elevated(Token token) {
    return AccessController.doPrivileged((PrivilegedAction<Token>) () -> token);
  }

  static Token elevatedByClass(Token token) {
    return AccessController.doPrivileged(
        new PrivilegedAction<Token>() {
          @Override
          public Token run() {
            return token;
          }
        });
  }

  static Token boxed(Token token) {
    Box box = new Box();
    box.token = token;
    return box.token;
  }

  public static void main(String[] args) {
    Token admin = new Token(); // @alloc admin
    Token guest = new Token(); // @alloc guest
    Token first = elevated(admin); // @points-to first: admin
    Token second = elevated(guest); // @points-to second: guest
    Token third = elevatedByClass(admin); // @points-to third: admin
    Token fourth = elevatedByClass(guest); // @points-to fourth: guest
    Token fifth = boxed(admin); // @points-to fifth: admin
    Token sixth = boxed(guest); // @points-to sixth: guest
  }
}
