// Strings, printing and the small helpers of java.lang and java.util: where the summary of their area would be wrong,
// or would mix what programs keep apart.
#include "models/language/tables.h"

namespace jpta {
namespace {

constexpr RowText kLibrary[] = {
    {"String", "toString", "safe; return this"},
    {"String", "length isEmpty hashCode equals equalsIgnoreCase startsWith endsWith indexOf lastIndexOf", "safe"},
    {"String", "valueOf(Ljava/lang/Object;", "safe; return made | a0.Object::toString()"},
    {"String", "concat", "safe; return made | this | a0"},
    {"String", "format formatted", "format(@array[]); return made"},
    {"String", "join", "print(a0 | elements(@Iterable) | @array[]); return made"},
    {"String", "split*", "r = array; r[] = made<String> | this; return r"},
    {"String", "lines", "return holding(fresh, made<String> | this)"},
    {"String", "transform", "return a0(this)"},
    {"StringBuilder StringBuffer", "<init>()V <init>(Ljava/lang/String; length", "safe"},
    {"StringBuilder StringBuffer", "append(Ljava/lang/Object; insert(ILjava/lang/Object;",
     "safe; print(a0); return this"},
    {"StringBuilder StringBuffer", "append(Ljava/lang/CharSequence; insert(ILjava/lang/CharSequence; repeat",
     "hand<String>(a0); return this"},
    {"StringBuilder StringBuffer", "append([CII appendCodePoint", "return this"},
    {"StringBuilder StringBuffer", "append*", "safe; return this"},
    {"StringBuilder StringBuffer", "insert delete* replace reverse", "return this"},
    {"StringBuilder StringBuffer", "toString", "safe; return made"},
    {"Boolean Byte Character Short Integer Long Float Double",
     "valueOf(Z valueOf(B valueOf(C valueOf(S valueOf(I valueOf(J valueOf(F valueOf(D", "safe; return made"},
    {"Boolean Byte Character Short Integer Long Float Double",
     "booleanValue byteValue charValue shortValue intValue longValue floatValue doubleValue hashCode", "safe"},
    {"Integer Long", "getInteger getLong", "return made | a1"},
    {"StringJoiner", "add merge", "print(a0); return this"},
    {"StringJoiner", "<init>", "print(args)"},

    // The values that do keep what they are given.
    {"StringJoiner", "setEmptyValue", "this.value = a0.Object::toString(); return this"},
    {"StringJoiner", "toString", "safe; return made | this.value"},
    {"StackTraceElement", "<init>", "this.value = args"},
    {"StackTraceElement", "getClass* getFileName getMethodName getModule*", "safe; return made | this.value"},
    {"java/math/BigDecimal", "<init>(Ljava/math/BigInteger;", "$unscaled = a0"},
    {"java/math/BigDecimal", "unscaledValue toBigInteger*", "return made | $unscaled"},
    {"java/math/BigDecimal java/math/BigInteger", "divideAndRemainder", "r = array; r[] = made<this> | this; return r"},
    {"java/util/concurrent/locks/AbstractOwnableSynchronizer java/util/concurrent/locks/ReentrantLock "
     "java/util/concurrent/locks/ReentrantReadWriteLock",
     "getExclusiveOwnerThread getOwner", "safe; return made | $threads"},
    {"java/time/ZoneId", "of(Ljava/lang/String;)", "$zones = a0; return made"},
    {"java/time/ZoneId", "getId toString", "safe; return made | $zones"},
    {"java/time/Instant java/time/LocalDate java/time/LocalDateTime java/time/LocalTime java/time/OffsetDateTime "
     "java/time/ZonedDateTime java/time/temporal/TemporalAccessor",
     "query", "return made | a0(this)"},
    {"java/time/format/DateTimeFormatter", "parse(Ljava/lang/CharSequence;Ljava/time/temporal/TemporalQuery;",
     "print(a0); return made | a1(made<java/time/temporal/TemporalAccessor>)"},

    {"PrintStream PrintWriter", "print(Ljava/lang/Object; println(Ljava/lang/Object;",
     "print(a0); hand<PrintStream>(this)"},
    {"PrintStream PrintWriter", "printf format", "format(@array[]); hand<PrintStream>(this | @String); return this"},
    {"PrintStream PrintWriter Writer StringWriter", "append", "print(a0); hand<PrintStream>(this); return this"},
    {"Formatter", "format", "format(@array[]); hand(this); return this"},
    {"java/text/MessageFormat", "format(Ljava/lang/String;",
     "print(a1[]); hand<String>(as<Number>(a1[])); return made"},
    {"BufferedReader java/nio/file/Files", "lines readAllLines",
     "hand<PrintStream>(this); return holding(fresh, made<String>)"},

    {"System", "getProperty", "return made | a1 | $properties.value"},
    {"System", "setProperty clearProperty", "put($properties, a0, a1); return $properties.value"},
    {"System", "getProperties", "return $properties"},
    {"System", "setProperties", "$properties = a0; put_all(a0, $properties)"},
    {"System", "getenv()", "m = view; put(m, made<String>, made<String>); return m"},
    {"System", "setSecurityManager getSecurityManager getLogger", "summary<Thread>"},

    {"Objects", "requireNonNull(Ljava/lang/Object;)", "safe; return a0"},
    {"Objects", "requireNonNull", "$failures = @String | @Supplier(); return a0"},
    {"Objects", "requireNonNullElse", "safe; return args"},
    {"Objects", "requireNonNullElseGet", "safe; return a0 | a1()"},
    {"Objects", "equals", "safe; a0.Object::equals(a1)"},
    {"Objects", "hashCode hash", "hash(@Object | @array[])"},
    {"Objects", "toString", "safe; return made | a1 | a0.Object::toString()"},
    {"Objects", "compare", "safe; a2(a0, a1)"},
    {"Objects", "isNull nonNull check*", ""},

    {"ThreadLocal", "<init> initialValue remove", "safe"},
    {"ThreadLocal", "get", "safe; this.value = this.ThreadLocal::initialValue(); return this.value"},
    {"ThreadLocal", "set", "safe; this.value = a0"},
    {"ThreadLocal", "withInitial",
     "t = new<ThreadLocal$SuppliedThreadLocal>; divert($deferred); t.value = a0(); return t"},
    {"ThreadLocal$SuppliedThreadLocal", "initialValue", "safe"},
    {"InheritableThreadLocal", "<init>", "safe; this.value = this.InheritableThreadLocal::childValue(this.value)"},
    {"InheritableThreadLocal", "childValue", "safe; return a0"},

    {"AtomicReference AtomicReferenceArray", "<init>", "safe; this.value = @Object | @array[]"},
    {"AtomicReference AtomicReferenceArray", "set* lazySet getAndSet", "safe; this.value = a0; return this.value"},
    {"AtomicReference AtomicReferenceArray", "compareAnd* weakCompareAnd*", "safe; this.value = a1; return this.value"},
    {"AtomicReference AtomicReferenceArray", "getAndUpdate updateAndGet",
     "safe; this.value = a0(this.value); return this.value"},
    {"AtomicReference AtomicReferenceArray", "getAndAccumulate accumulateAndGet",
     "safe; this.value = a1(this.value, a0); return this.value"},
    {"AtomicReference AtomicReferenceArray", "get*", "safe; return this.value"},
    {"AtomicReference AtomicReferenceArray", "toString", "shared; return made | this.value.Object::toString()"},
};

}  // namespace

std::span<const RowText> library_rows() { return kLibrary; }

}  // namespace jpta
