import java.util.List;
import java.util.Map;
import kotlin.TuplesKt;
import kotlin.collections.CollectionsKt;
import kotlin.collections.MapsKt;
import kotlin.collections.SetsKt;
import scala.Option;
import scala.collection.immutable.Nil$;

/** Calls the standard libraries as code in Kotlin and in Scala does. */
public class Languages {
  static class Shell {}

  record Bucket(Shell shell) {}

  static void kotlin(Shell whelk, Shell cockle, Shell limpet) {
    List<Shell> some = CollectionsKt.mutableListOf(whelk);
    List<Shell> others = CollectionsKt.mutableListOf(cockle);
    Shell first = CollectionsKt.first(CollectionsKt.toList(some)); // @points-to first: whelk
    Shell last = CollectionsKt.last(CollectionsKt.reversed(others)); // @points-to last: cockle
    Shell added = CollectionsKt.plus(some, limpet).get(1); // @includes added: limpet @excludes added: cockle
    Map<Shell, Shell> pairs = MapsKt.mapOf(TuplesKt.to(whelk, limpet));
    Map<Shell, Shell> swapped = MapsKt.mapOf(TuplesKt.to(limpet, cockle));
    Shell value = MapsKt.toMutableMap(pairs).get(whelk); // @points-to value: limpet
    Shell key = swapped.keySet().iterator().next(); // @points-to key: limpet
    Shell only = SetsKt.setOf(cockle, cockle).iterator().next(); // @points-to only: cockle
    List<Shell> empty = CollectionsKt.take(some, 0);
  }

  static void scala(Shell whelk, Shell cockle) {
    Shell some = Option.apply(whelk).map(Bucket::new).get().shell(); // @points-to some: whelk
    Shell other = Option.apply(cockle).get(); // @points-to other: cockle
    Object head = Nil$.MODULE$.$colon$colon(whelk).map(shell -> shell).head(); // @points-to head: whelk
    Object second = Nil$.MODULE$.$colon$colon(cockle).map(shell -> shell).head(); // @points-to second: cockle
  }

  public static void main(String[] args) {
    Shell whelk = new Shell(); // @alloc whelk
    Shell cockle = new Shell(); // @alloc cockle
    Shell limpet = new Shell(); // @alloc limpet
    kotlin(whelk, cockle, limpet);
    scala(whelk, cockle);
  }
}
