package runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Streams and collectors. */
public class Pipelines {
  static void count(Object item, IntConsumer sink) {
    sink.accept(1); // @points-to item: apple @includes sink: java.util.function.IntConsumer
  }

  public static void main(String[] args) throws Throwable {
    Object apple = new Object(); // @alloc apple
    Object pear = new Object(); // @alloc pear
    Object mapped = IntStream.range(0, 1).mapToObj(index -> pear).toList().get(0); // @points-to mapped: pear
    Object flat = Stream.of(List.of(apple)).flatMap(List::stream).findAny().get(); // @points-to flat: apple
    Object pushed = Stream.of(apple).mapMulti((item, sink) -> sink.accept(pear)).toArray()[0]; // @points-to pushed: pear
    Stream.of(apple).mapMultiToInt(Pipelines::count).sum();

    Map<Object, List<Object>> groups = Stream.of(apple).collect(Collectors.groupingBy(item -> pear));
    Object member = groups.get(pear).get(0); // @points-to member: apple @gap member: none
    ConcurrentMap<Object, Object> map = Stream.of(apple).collect(Collectors.toConcurrentMap(item -> item, item -> pear));
    Object value = map.get(apple); // @points-to value: pear
    Object cast = ((ArrayList<Object>) Stream.of(apple).collect(Collectors.toList())).get(0); // @points-to cast: apple
  }
}
