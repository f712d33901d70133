import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.cache.RemovalListener;
import com.google.common.eventbus.EventBus;
import com.google.common.eventbus.Subscribe;
import java.util.List;
import java.util.concurrent.ExecutionException;

public class Caches {
  static class Key {}

  static class Tile {}

  static class Miller {
    @Subscribe
    void hear(Tile tile) {
      Tile heard = tile; // @points-to heard: posted
    }
  }

  static void caffeine() {
    Key north = new Key(); // @alloc north
    Cache<Key, Tile> plain = Caffeine.newBuilder().executor(Runnable::run).removalListener((Key key, Tile tile, RemovalCause cause) -> {
      Tile removed = tile; // @points-to removed: slate
    }).build();
    plain.asMap().put(north, new Tile()); // @alloc slate
    Tile present = plain.getAllPresent(List.of(north)).get(north); // @points-to present: slate
    plain.invalidateAll();
    AsyncLoadingCache<Key, Tile> later = Caffeine.newBuilder().buildAsync(key -> {
      Key asked = key; // @points-to asked: north
      return new Tile(); // @alloc clay
    });
    Tile joined = later.get(north).join(); // @points-to joined: clay
    Tile waited = later.synchronous().get(north); // @points-to waited: clay
  }

  static void guava() throws ExecutionException {
    Key south = new Key(); // @alloc south
    RemovalListener<Key, Tile> listener = removal -> {
      Key removed = removal.getKey(); // @points-to removed: south
    };
    LoadingCache<Key, Tile> loading = CacheBuilder.newBuilder().removalListener(listener).build(new CacheLoader<Key, Tile>() {
      @Override
      public Tile load(Key key) {
        return new Tile(); // @alloc glass
      }
    });
    Tile loaded = loading.getUnchecked(south); // @points-to loaded: glass
    Tile among = loading.getAll(List.of(south)).get(south); // @points-to among: glass
    loading.invalidate(south);
    LoadingCache<Key, Tile> from = CacheBuilder.newBuilder().build(CacheLoader.from(key -> {
      return new Tile(); // @alloc cork
    }));
    Tile other = from.get(south); // @points-to other: cork
  }

  public static void main(String[] args) throws ExecutionException {
    caffeine();
    guava();
    EventBus bus = new EventBus();
    bus.register(new Miller());
    bus.post(new Tile()); // @alloc posted
    new EventBus().post(new Tile());
  }
}
