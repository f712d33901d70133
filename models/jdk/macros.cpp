// Scripts that rows share.
//
// A container keeps its contents in `elem`, or in `key` and `value`. A view gets a copy of those when it is made,
// which is as good as a live view where order does not count. What is written through a view goes into `added` (or
// `new_key` and `new_value`) too, and only that flows back, so two lists that share a view do not mix. What is looked
// up goes into `probe`, and a set or map makes its calls of hashCode, equals and compareTo once, where it is made.
#include "models/language/tables.h"

namespace jpta {
namespace {

constexpr MacroText kMacros[] = {
    // The models of methods that no row names.
    {"(summary)", "", "safe; summary"},
    {"(value)", "", "value"},
    {"(native)", "", "safe; native"},
    {"(inert)", "", ""},
    {"(missing)", "", "shared; safe; missing"},
    {"(overridden)", "", "shared; safe; overridden"},
    {"(unseen receiver)", "",
     "shared; safe; this.unknown_written = args; r = this.unknown_read; throw r; return r | known_to_external"},
    {"(start-up)", "", "$traced = $failures"},

    // Callbacks whose results nobody keeps are made in one place for the whole program.
    {"print", "x", "$printed = x; throw $print_failures"},
    {"$printed", "", "divert($print_failures); hand<PrintStream>($printed.Object::toString())"},
    {"hash", "x", "$hashed = x"},
    {"$hashed", "", "divert($deferred); $hashed.Object::hashCode()"},
    {"format", "x", "$formatted = x; throw $print_failures"},
    {"$formatted", "",
     "divert($print_failures); print($formatted); hash($formatted); "
     "hand<String>(as<java/time/temporal/TemporalAccessor>($formatted)); "
     "$formatted.Formattable::formatTo(made<Formatter>)"},
    {"$nested", "", "divert($deferred); $nested = $nested[]; print($nested); hash($nested)"},
    {"$traced", "", "print($traced); $traced = $traced.Throwable::getCause() | $traced.Throwable::getSuppressed()[]"},
    {"$handlers", "", "$handlers.Thread$UncaughtExceptionHandler::uncaughtException($threads | made<Thread>, failure)"},
    {"$closing", "", "$closing.Throwable::addSuppressed($closing)"},
    {"$properties", "", "p = new<Properties>; put(p, made<String>, made<String>); $properties = p"},

    {"order", "x comparator", "x.Comparable::compareTo(x); comparator.Comparator::compare(x, x)"},
    {"compare", "x comparator", "divert($deferred); hash(x); x.Object::equals(x); order(x, comparator)"},
    {"search", "x among", "x.Object::equals(among); among.Object::equals(x)"},

    {"insert", "c x", "c.elem = x; c.added = x"},
    {"insert_any", "c x", "insert(c, x); c?.Collection::add(x)"},  // c may be the program's own
    {"elements", "c",
     "i = c?.Iterable::iterator(); i.Iterator::hasNext(); c?.Collection::size(); c?.Collection::isEmpty(); "
     "return c.elem | i.Iterator::next() | c?.Collection::toArray()[]"},
    {"remaining", "i", "i?.Iterator::hasNext(); return i.elem | i?.Iterator::next()"},
    {"split", "s",
     "sink = fresh<Consumer>; s?.Spliterator::tryAdvance(sink); s?.Spliterator::forEachRemaining(sink); "
     "rest = s?.Spliterator::trySplit(); rest?.Spliterator::forEachRemaining(sink); "
     "s?.Spliterator::characteristics(); s?.Spliterator::estimateSize(); "
     "s?.Spliterator::getExactSizeIfKnown(); return s.elem | rest.elem | sink.elem"},
    {"holding", "c x", "c.elem = x; return c"},
    {"hashed", "s x", "s.elem = x; compare(s.elem | s.probe); return s"},
    {"reading", "v c", "v.elem = c.elem; v.comparator = c.comparator; c.probe = v.probe; return v"},
    {"writing", "v c", "insert(c, v.added); return reading(v, c)"},
    {"rewrite", "l",
     "l.List::set(l.List::get()); i = l.List::listIterator(); i.ListIterator::set(i.ListIterator::next())"},

    {"put", "m k v", "m.key = k; m.value = v; m.new_key = k; m.new_value = v"},
    {"put_all", "from to",
     "from?.Map::size(); e = elements(from?.Map::entrySet()); "
     "put(to, from.key | e.Map$Entry::getKey(), from.value | e.Map$Entry::getValue())"},
    {"keyed", "m", "compare(m.key | m.probe); return m"},
    {"entry", "m", "e = view<Map$Entry>; e.key = m.key; e.value = m.value; put(m, none, e.new_value); return e"},
    {"entries", "m", "s = holding(view, entry(m)); p = s.probe; m.probe = p.Map$Entry::getKey(); return s"},
    {"keys", "m v",
     "s = holding(view, m.key); s.comparator = m.comparator; m.probe = s.probe; put(m, s.added, v); return s"},
    {"reading_map", "v m",
     "v.key = m.key; v.value = m.value; v.comparator = m.comparator; m.probe = v.probe; return v"},
    {"writing_map", "v m", "put(m, v.new_key, v.new_value); return reading_map(v, m)"},

    {"items", "s", "return s.elem | remaining(s?.BaseStream::iterator())"},
    {"collect", "c x",
     "c.in = x; c?.Collector::characteristics(); r = c?.Collector::supplier().Supplier::get(); "
     "c?.Collector::accumulator().BiConsumer::accept(r, x); all = r | c?.Collector::combiner().BiFunction::apply(r, "
     "r); "
     "return c.out | all | c?.Collector::finisher().Function::apply(all)"},
    {"fold", "f x", "sum = variable; flow(x | f(sum, sum), sum); return sum"},
    {"fill_map", "m k v", "put(m, k, v); m?.Map::put(k, v); m?.Map::get(k); return m"},

    {"failure", "", "return $failures | made<RuntimeException> | made<Error>"},
    {"guarded", "f t", "divert(t); return f()"},
    {"outcome", "s", "return s.result | s?.Future::get()"},
    {"stage", "f x", "f.result = x; @Executor?.Executor::execute(made<Runnable>); return f"},
};

}  // namespace

std::span<const MacroText> macros() { return kMacros; }

}  // namespace jpta
