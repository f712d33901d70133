package platform;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

public class Endpoints {
  static Object tested;

  public static class Page extends HttpServlet { // @alloc page
    @Override
    protected void doGet(HttpServletRequest request) {
      Object self = this; // @points-to self: page @gap request: external
    }
  }

  abstract static class Fixture {
    Object subject;

    @BeforeEach void prepare() { subject = new Object(); } // @alloc subject
    void unused() { subject = new Object(); }
  }

  static class CartTest extends Fixture {
    @Test void works() { tested = subject; }
  }

  public static void main(String[] args) {
    Object seen = tested; // @points-to seen: subject @gap seen: none
  }
}
