package platform;

import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.lang.annotation.*;
import java.util.*;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;

public class Beans {
  @Retention(RetentionPolicy.RUNTIME) @Component @interface Stored {}

  interface Store {}
  interface Generated {}
  static class Clock {}
  static class Form {}
  static class Decoy implements Store {}
  @Stored static class Disk implements Store {} // @alloc disk
  @Component static class Ledger { @Transactional void post() {} } // @alloc ledger

  @Component
  static class Setup {
    @Bean Clock clock(Store store) {
      return new Clock(); // @alloc clock @points-to store: disk
    }

    @Bean CommandLineRunner runner(Clock clock) {
      return arguments -> {
        Object captured = clock; // @includes captured: clock @gap arguments: external
      };
    }
  }

  @Component
  static class Shop {
    private final Store store;
    @Autowired private List<Store> stores;
    @Autowired private Map<String, Store> byName;
    @Autowired private Optional<Clock> maybe;
    @Inject private Provider<Clock> provider;
    @Autowired private Ledger ledger;
    @Autowired private Generated generated;
    @Value private String title;
    private Clock clock;
    private Object cache;

    Shop(Store store) { this.store = store; } // @alloc shop
    @Inject void setClock(Clock clock) { this.clock = clock; }
    @PostConstruct private void start() { cache = new Object(); } // @alloc cache

    @GetMapping
    void show(String id, Form form) {
      Object self = this; // @points-to self: shop @points-to id: java.lang.String @gap form: external
      Object a = store; // @points-to a: disk @gap a: none
      Object b = stores.get(0); // @points-to b: disk @gap b: none
      Object c = byName.get("disk"); // @points-to c: disk
      Object d = maybe.get(); // @points-to d: clock
      Object e = provider.get(); // @includes e: clock
      Object f = ledger; // @includes f: ledger @gap f: external
      Object g = generated; // @gap g: external
      Object h = title; // @points-to h: java.lang.String @gap h: none
      Object i = clock; // @points-to i: clock @gap i: none
      Object j = cache; // @points-to j: cache
    }
  }

  static class Receipt {
    public Object getSelf() {
      Object self = this; // @points-to self: receipt
      return null;
    }
  }

  @Component
  static class Till {
    @Autowired private ApplicationEventPublisher events;

    @GetMapping
    List<Receipt> pay() {
      events.publishEvent(new Clock()); // @alloc tick
      return List.of(new Receipt()); // @alloc receipt: Receipt
    }

    @EventListener
    void on(Clock event) {
      Object heard = event; // @includes heard: tick @gap heard: external
    }
  }

  public static void main(String[] args) {
    new Decoy();
    Store found = SpringApplication.run(Beans.class, args).getBean(Store.class); // @includes found: disk
  }
}
