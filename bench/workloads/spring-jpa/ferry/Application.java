package ferry;

import java.time.Clock;
import java.util.List;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.RestClient;

/** A ferry company's booking office, which sends itself a few requests and stops. */
@SpringBootApplication
@EnableCaching
public class Application {
  @Bean
  Clock clock() {
    return Clock.systemUTC();
  }

  @Bean
  CommandLineRunner timetable(Sailings sailings) {
    return arguments -> sailings.saveAll(List.of(
        new Sailing(new Route("Oban", "Mull"), 2), new Sailing(new Route("Oban", "Barra"), 40)));
  }

  public static void main(String[] arguments) {
    try (ConfigurableApplicationContext context = SpringApplication.run(Application.class, arguments)) {
      String port = context.getEnvironment().getProperty("local.server.port");
      RestClient client = RestClient.create("http://127.0.0.1:" + port);
      for (String name : List.of("Ailsa", "Bruce", "Cara", "")) book(client, new BookingForm(name, Fare.ADULT));
      for (String path : List.of("/sailings?from=Oban", "/sailings?from=Oban", "/sailings/1/tickets", "/takings")) {
        String reply = client.get().uri(path).retrieve().body(String.class);
        System.out.println(reply);
      }
      client.delete().uri("/tickets/1").retrieve().toBodilessEntity();
      Harbourmaster harbourmaster = context.getBean(Harbourmaster.class);
      System.out.println(harbourmaster.heard());
    }
  }

  private static void book(RestClient client, BookingForm form) {
    try {
      TicketView ticket = client.post().uri("/sailings/1/tickets").body(form).retrieve().body(TicketView.class);
      System.out.println(ticket.passenger() + " sails to " + ticket.route().destination());
    } catch (HttpClientErrorException refusal) {
      System.out.println(refusal.getStatusCode());
    }
  }
}
