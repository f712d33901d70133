package library;

import java.time.Clock;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.client.RestTemplate;

/** A lending library on the web, which sends itself a few requests and stops. */
@SpringBootApplication
public class Application {
  @Bean
  Clock clock() {
    return Clock.systemUTC();
  }

  @Bean
  CommandLineRunner stock(Shelf shelf) {
    return arguments -> shelf.put(new Book("orchards", "Keeping an Orchard"));
  }

  public static void main(String[] arguments) {
    try (ConfigurableApplicationContext context = SpringApplication.run(Application.class, arguments)) {
      String books = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/books";
      RestTemplate client = new RestTemplate();
      Book added = client.postForObject(books, new Book("bees", "A Year of Bees"), Book.class);
      for (String path : new String[] {"", "/bees/loan?reader=ada", "/wasps/loan?reader=ada"}) {
        String reply = client.getForObject(books + path, String.class);
        System.out.println(reply);
      }
      Ledger ledger = context.getBean(Ledger.class);
      System.out.println(added + " " + ledger.last());
    }
  }
}
