import java.util.List;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import reactor.util.function.Tuple2;

public class Pipelines {
  static class Log {}

  record Plank(Log log) {}

  static class Jam extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public static void main(String[] args) {
    Log oak = new Log(); // @alloc oak
    Log ash = new Log(); // @alloc ash
    Log elm = new Log(); // @alloc elm
    Log yew = new Log(); // @alloc yew
    List<Plank> planks = Flux.fromIterable(List.of(oak)).publishOn(Schedulers.parallel()).map(Plank::new).collectList().block();
    Log sawn = planks.get(0).log(); // @points-to sawn: oak
    Tuple2<Log, Log> pair = Mono.fromCallable(() -> ash).zipWith(Mono.defer(() -> Mono.just(elm))).block();
    Log left = pair.getT1(); // @points-to left: ash
    Log right = pair.getT2(); // @points-to right: elm
    Jam jam = new Jam(); // @alloc jam
    Log spare = Mono.<Log>error(jam).onErrorResume(error -> {
      Throwable handled = error; // @includes handled: jam
      return Mono.just(yew);
    }).block();
    Log recovered = spare; // @points-to recovered: yew
    Log created = Flux.<Log>create(sink -> sink.next(ash).complete()).blockLast(); // @points-to created: ash
    Sinks.Many<Log> chute = Sinks.many().multicast().onBackpressureBuffer();
    chute.asFlux().subscribe(log -> {
      Log received = log; // @points-to received: elm
    });
    chute.tryEmitNext(elm);
    Log grouped = Flux.just(oak, yew).groupBy(log -> 1).flatMap(group -> group).blockLast(); // @includes grouped: yew
    // No row names `window`, so its elements pass through the stub.
    Log windowed = Flux.just(ash).window(1).flatMap(window -> window).blockFirst(); // @includes windowed: ash @excludes windowed: oak
  }
}
