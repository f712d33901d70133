package org.springframework.boot;

import org.springframework.context.ApplicationContext;

public class SpringApplication {
  public static ApplicationContext run(Class<?> source, String... arguments) {
    return null;
  }
}
