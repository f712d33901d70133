// What the JVM itself does: the native methods of the classes that every program uses, threads, and linkage.
#include "models/language/tables.h"

namespace jpta {
namespace {

constexpr RowText kJvm[] = {
    {"Object", "<init> equals hashCode finalize notify notifyAll registerNatives", "safe"},
    {"Object", "wait*", ""},

    {"Object", "toString", "shared; safe; hash(this); return made"},
    {"Object", "clone", "clone"},

    {"Enum", "<init>", "safe; $enums = this; this.value = a0"},
    {"Enum", "name toString", "safe; return this.value"},
    {"Enum", "valueOf", "return $enums | made"},

    {"Throwable", "fillInStackTrace", "safe; return this"},
    {"NullPointerException", "fillInStackTrace", "safe; return this"},
    {"NullPointerException", "getExtendedNPEMessage", "safe; return made"},
    {"Throwable", "getStackTrace getOurStackTrace getStackTraceElement", "safe; return kept"},
    {"Throwable", "setStackTrace", "hand(a0)"},
    {"Throwable", "printStackTrace", "safe; $traced = this; hand<PrintStream>(a0)"},

    {"System", "arraycopy", "safe; a1[] = a0[]"},
    {"System", "identityHashCode nanoTime currentTimeMillis exit gc", "safe"},
    {"System", ".out .err", "safe; return made | $output"},
    {"System", ".in", "safe; return made | $input"},
    {"System", "setOut setErr", "$output = a0; hand<PrintStream>(a0)"},
    {"System", "setIn", "$input = a0; hand<PrintStream>(a0)"},
    {"String", "intern", "safe; $interned = this; return made | $interned"},
    {"Runtime", "addShutdownHook", "a0.Thread::start()"},

    {"Thread", "<init>",
     "safe; this.target = @Runnable; this.value = @String; hand(@ThreadGroup); $handlers = @ThreadGroup"},
    {"Thread", "start", "$threads = this; divert($failures); this.Thread::run()"},
    {"Thread", "run", "safe; this.target.Runnable::run()"},
    {"Thread", "startVirtualThread", "t = made; divert($failures); a0(); return t"},
    {"Thread", "currentThread", "safe; return made | $threads"},
    {"Thread ThreadGroup", "enumerate([Ljava/lang/Thread;", "a0[] = made<Thread> | $threads"},
    {"Thread", "getAllStackTraces", "m = fresh; put(m, made<Thread> | $threads, kept<Object>); return m"},
    {"Thread$Builder Thread$Builder$OfPlatform Thread$Builder$OfVirtual", "uncaughtExceptionHandler",
     "$handlers = a0; return this"},
    {"Thread", "getName", "safe; return made | this.value"},
    {"Thread", "setName", "this.value = a0"},
    {"Thread", "setUncaughtExceptionHandler setDefaultUncaughtExceptionHandler", "$handlers = a0"},
    {"Thread", "getUncaughtExceptionHandler getDefaultUncaughtExceptionHandler", "return made | $handlers"},
    {"Thread", "setContextClassLoader", "hand(a0)"},
    {"Thread", "getContextClassLoader", "return kept"},
    {"Thread", "join sleep yield interrupt* is* setDaemon setPriority getPriority getId threadId holdsLock onSpinWait",
     ""},

    {"Reference WeakReference SoftReference PhantomReference", "<init>", "safe; this.value = a0; a1.value = this"},
    {"Reference SoftReference", "get", "safe; return this.value"},
    {"Reference", "clear refersTo enqueue isEnqueued reachabilityFence", "safe"},
    {"ReferenceQueue", "<init>", "safe"},
    {"ReferenceQueue", "poll remove", "return this.value"},

    {"AccessController", "doPrivileged*", "t = variable; r = guarded(a0, t); throw t; $failures = t; return r"},
};

constexpr RowText kBootstraps[] = {
    {"StringConcatFactory", "makeConcat*", "safe; print(args); return new<String>"},
    {"java/lang/runtime/SwitchBootstraps", "typeSwitch enumSwitch", "safe"},
    // For a record, the operands are the components of the records that the call site is given.
    {"java/lang/runtime/ObjectMethods", "toString", "safe; print(a0); return new<String>"},
    {"java/lang/runtime/ObjectMethods", "hashCode", "hash(a0)"},
    {"java/lang/runtime/ObjectMethods", "equals", "safe; a0.Object::equals(a1)"},
};

}  // namespace

std::span<const RowText> jvm_rows() { return kJvm; }
std::span<const RowText> bootstrap_rows() { return kBootstraps; }

}  // namespace jpta
