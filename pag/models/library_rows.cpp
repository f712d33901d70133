// Strings, printing and the small helpers of java.lang and java.util: where the summary of their area would be wrong,
// or would mix what programs keep apart.
#include "pag/models/tables.h"

namespace jpta {
namespace {

constexpr RowText kLibrary[] = {
    {"String", "toString", "safe; return this"},
    {"String", "length isEmpty hashCode equals equalsIgnoreCase startsWith endsWith indexOf lastIndexOf", "safe"},
    {"String", "valueOf(Ljava/lang/Object;", "safe; return made | a0.Object::toString()"},
    {"String", "concat", "safe; return made | this | a0"},
    {"String", "format formatted", "format(@array[]); return made"},
    {"String", "join", "print(elements(@Iterable) | @array[]); return made"},
    {"String", "split*", "r = array; r[] = made<String> | this; return r"},
    {"String", "lines", "return holding(fresh, made<String> | this)"},
    {"String", "transform", "return a0(this)"},
    {"StringBuilder StringBuffer", "<init>()V <init>(Ljava/lang/String; length", "safe"},
    {"StringBuilder StringBuffer", "append(Ljava/lang/Object; insert(ILjava/lang/Object;",
     "safe; print(a0); return this"},
    {"StringBuilder StringBuffer", "append(Ljava/lang/CharSequence; insert(ILjava/lang/CharSequence; repeat",
     "hand<String>(a0); return this"},
    {"StringBuilder StringBuffer", "append*", "safe; return this"},
    {"StringBuilder StringBuffer", "insert delete* replace reverse", "return this"},
    {"StringBuilder StringBuffer", "toString", "safe; return made"},
    {"Boolean Byte Character Short Integer Long Float Double",
     "valueOf(Z valueOf(B valueOf(C valueOf(S valueOf(I valueOf(J valueOf(F valueOf(D", "safe; return made"},
    {"Boolean Byte Character Short Integer Long Float Double",
     "booleanValue byteValue charValue shortValue intValue longValue floatValue doubleValue hashCode", "safe"},
    {"Integer Long", "getInteger getLong", "return made | a1"},
    {"StringJoiner", "add merge setEmptyValue", "print(a0); return this"},
    {"StringJoiner", "<init>", "print(args)"},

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
    {"ThreadLocal", "withInitial", "t = new; divert($deferred); t.value = a0(); return t"},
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
