// Streams and collectors. A stage calls its function where the stage is made, so what that throws is deferred. A
// collector takes elements in its field `in`, and has its result in `out`.
#include "models/language/tables.h"

namespace jpta {
namespace {

constexpr RowText kStreamFamilies[] = {
    {"Consumer", "accept", "this.elem = a0"},  // the sinks that models pass to the program
    {"Stream$Builder", "add", "this.elem = a0; return this"},
    {"Stream$Builder", "build", "return holding(fresh, this.elem)"},

    {"IntStream", "boxed iterator spliterator", "return holding(fresh, made<Integer>)"},
    {"LongStream", "boxed iterator spliterator", "return holding(fresh, made<Long>)"},
    {"DoubleStream", "boxed iterator spliterator", "return holding(fresh, made<Double>)"},
    {"IntStream LongStream DoubleStream", "reduce min max find* average summaryStatistics toArray",
     "a0(); return made"},

    {"IntStream", "mapMulti", "divert($deferred); a0(fresh<IntConsumer>); return fresh"},
    {"LongStream", "mapMulti", "divert($deferred); a0(fresh<LongConsumer>); return fresh"},
    {"DoubleStream", "mapMulti", "divert($deferred); a0(fresh<DoubleConsumer>); return fresh"},
    {"Stream", "mapMultiToInt", "divert($deferred); a0(this.elem, fresh<IntConsumer>); return fresh"},
    {"Stream", "mapMultiToLong", "divert($deferred); a0(this.elem, fresh<LongConsumer>); return fresh"},
    {"Stream", "mapMultiToDouble", "divert($deferred); a0(this.elem, fresh<DoubleConsumer>); return fresh"},

    {"Stream", "mapMulti",
     "divert($deferred); sink = fresh<Consumer>; a0(this.elem, sink); return holding(fresh, sink.elem)"},
    {"BaseStream", "map* asLongStream asDoubleStream", "divert($deferred); return holding(fresh, a0(this.elem))"},
    {"BaseStream", "flatMap*", "divert($deferred); return holding(fresh, items(a0(this.elem)))"},
    {"BaseStream", "filter takeWhile dropWhile peek limit",
     "divert($deferred); a0(this.elem); return holding(fresh, this.elem)"},
    {"BaseStream", "skip sequential parallel unordered", "return holding(fresh, this.elem) | this"},
    {"BaseStream", "onClose",
     "t = variable; guarded(a0, t); $deferred = t; $closing = t; return holding(fresh, this.elem) | this"},
    {"BaseStream", "sorted", "divert($deferred); order(this.elem, a0); return holding(fresh, this.elem)"},
    {"BaseStream", "distinct", "compare(this.elem); return holding(fresh, this.elem)"},
    {"BaseStream", "forEach* anyMatch allMatch noneMatch", "a0(this.elem)"},
    {"BaseStream", "iterator spliterator toList find*", "return holding(view, this.elem)"},
    {"BaseStream", "min max", "a0(this.elem, this.elem); return holding(view, this.elem)"},
    {"BaseStream", "toArray()", "r = array; r[] = this.elem; return r"},
    {"BaseStream", "toArray", "r = a0(); r[] = this.elem; return r"},
    {"BaseStream", "reduce(Ljava/util/function", "return holding(view, fold(a0, this.elem))"},
    {"BaseStream", "reduce",
     "sum = variable; flow(a0 | a1(sum, this.elem) | a2(sum, sum), sum); @BinaryOperator(sum, sum); return sum"},
    {"BaseStream", "collect(Ljava/util/stream/Collector", "return collect(a0, this.elem)"},
    {"BaseStream", "collect", "r = a0(); a1(r, this.elem); a2(r, r); return r"},
};

constexpr RowText kStreamFactories[] = {
    {"Stream", "of([", "return holding(fresh, a0[])"},
    {"Stream", "of ofNullable empty builder", "return holding(fresh, a0)"},
    {"Stream", "generate", "divert($deferred); return holding(fresh, a0())"},
    {"Stream", "iterate",
     "divert($deferred); x = variable; flow(a0 | @UnaryOperator(x), x); @Predicate(x); return holding(fresh, x)"},
    {"Stream", "concat", "return holding(fresh, items(args))"},
    {"IntStream LongStream DoubleStream", "of empty range* concat", "return fresh"},
    {"IntStream LongStream DoubleStream", "generate iterate", "divert($deferred); a0(); a1(); return fresh"},
    {"StreamSupport", "stream", "divert($deferred); return holding(fresh, split(@Spliterator | @Supplier()))"},

    {"Collector", "of",
     "divert($deferred); c = fresh; r = a0(); a1(r, c.in); all = r | a2(r, r); c.out = all | @Function(all); return c"},
    {"Collectors", "toList toUnmodifiableList", "c = fresh; c.out = holding(view<List>, c.in); return c"},
    {"Collectors", "toSet toUnmodifiableSet", "c = fresh; c.out = hashed(view<Set>, c.in); return c"},
    {"Collectors", "toCollection", "divert($deferred); c = fresh; r = a0(); insert_any(r, c.in); c.out = r; return c"},
    {"Collectors", "joining", "c = fresh; print(c.in | args); c.out = made<String>; return c"},
    {"Collectors", "counting summingLong", "divert($deferred); c = fresh; a0(c.in); c.out = made<Long>; return c"},
    {"Collectors", "summingInt", "divert($deferred); c = fresh; a0(c.in); c.out = made<Integer>; return c"},
    {"Collectors", "summingDouble averaging*",
     "divert($deferred); c = fresh; a0(c.in); c.out = made<Double>; return c"},
    {"Collectors", "minBy maxBy",
     "divert($deferred); c = fresh; a0(c.in, c.in); c.out = holding(view<Optional>, c.in); return c"},
    {"Collectors", "reducing(Ljava/util/function",
     "divert($deferred); c = fresh; c.out = holding(view<Optional>, fold(a0, c.in)); return c"},
    {"Collectors", "reducing(Ljava/lang/Object;Ljava/util/function/Function",
     "divert($deferred); c = fresh; c.out = fold(a2, a0 | a1(c.in)); return c"},
    {"Collectors", "reducing", "divert($deferred); c = fresh; c.out = fold(a1, a0 | c.in); return c"},
    {"Collectors", "mapping", "divert($deferred); c = fresh; c.out = collect(a1, a0(c.in)); return c"},
    {"Collectors", "flatMapping", "divert($deferred); c = fresh; c.out = collect(a1, items(a0(c.in))); return c"},
    {"Collectors", "filtering", "divert($deferred); c = fresh; a0(c.in); c.out = collect(a1, c.in); return c"},
    {"Collectors", "collectingAndThen", "divert($deferred); c = fresh; c.out = a1(collect(a0, c.in)); return c"},
    {"Collectors", "teeing",
     "divert($deferred); c = fresh; c.out = a2(collect(a0, c.in), collect(a1, c.in)); return c"},
    {"Collectors", "toMap toUnmodifiableMap toConcurrentMap",
     "divert($deferred); c = fresh; v = a1(c.in); "
     "c.out = fill_map(otherwise(@Supplier(), keyed(view<Map>)), a0(c.in), v | fold(@BinaryOperator, v)); return c"},
    {"Collectors", "groupingBy*",
     "divert($deferred); c = fresh; v = otherwise(collect(@Collector, c.in), holding(view<List>, c.in)); "
     "c.out = fill_map(otherwise(@Supplier(), keyed(view<Map>)), a0(c.in), v); return c"},
    {"Collectors", "partitioningBy",
     "divert($deferred); c = fresh; a0(c.in); v = otherwise(collect(a1, c.in), holding(view<List>, c.in)); "
     "c.out = fill_map(view<Map>, made<Boolean>, v); return c"},
};

}  // namespace

std::span<const RowText> stream_rows() { return kStreamFamilies; }
std::span<const RowText> stream_factory_rows() { return kStreamFactories; }

}  // namespace jpta
