package platform;

import jakarta.inject.Inject;
import org.springframework.stereotype.Component;

// With no entry point, unknown callers may use these classes too.
public class BeansOfLibrary {
  @Component static class Engine {} // @alloc engine

  public static class Car {
    @Inject private Engine engine;

    public void drive() {
      Object used = engine; // @includes used: engine
    }
  }
}
