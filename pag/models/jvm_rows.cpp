// What the JVM itself does: the native methods of the classes that every program uses, threads, and linkage.
#include "pag/models/tables.h"

namespace jpta {
namespace {

constexpr RowText kJvm[] = {
    {"Object", "<init> equals hashCode finalize notify notifyAll registerNatives", "safe"},
    {"Object", "wait*", ""},
    {"Object", "getClass", "safe; return made"},
    {"Object", "toString", "shared; safe; hash(this); return made"},
    {"Object", "clone", "clone"},

    {"Enum", "<init>", "safe; $enums = this; this.value = a0"},
    {"Enum", "name toString", "safe; return this.value"},
    {"Enum", "valueOf", "return $enums | made"},
    {"Class", "getEnumConstants*", "r = array; r[] = $enums | made<Enum>; return r"},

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

    {"Array", "newInstance(Ljava/lang/Class;I", "return array"},
    {"Array", "newInstance", "r = array; r[] = array; inner = r[]; inner[] = inner; return r"},
    {"Array", "get", "return a0[] | made<Number> | made<Boolean> | made<Character>"},
    {"Array", "set", "a0[] = a1"},
    {"Array", "get* set*", ""},

    {"Thread", "<init>", "safe; this.target = @Runnable; this.value = @String; hand(@ThreadGroup)"},
    {"Thread", "start", "$threads = this; divert($failures); this.Thread::run()"},
    {"Thread", "run", "safe; this.target.Runnable::run()"},
    {"Thread", "startVirtualThread", "t = made; divert($failures); a0(); return t"},
    {"Thread", "currentThread", "safe; return made | $threads"},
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

    {"Class", "cast", "return a0"},
    {"Class", "isInstance", "safe"},
    {"Class", "getClassLoader", "return kept"},
    {"Class Constructor", "newInstance", "reflective"},
    {"Class Method Field Constructor Executable Parameter AccessibleObject AnnotatedElement Package",
     "getAnnotation* getDeclaredAnnotation* getParameterAnnotations", "reflective"},
    {"Method", "invoke", "reflective"},
    {"Field", "get set", "reflective"},
    {"Proxy", "newProxyInstance", "reflective"},
    {"MethodHandle", "invoke* bindTo", "reflective"},
    {"VarHandle", "get* set* compareAnd* weakCompareAnd*", "reflective"},
    {"AtomicReferenceFieldUpdater", "get* set lazySet compareAndSet weakCompareAndSet update* accumulate*",
     "reflective"},
    {"sun/misc/Unsafe jdk/internal/misc/Unsafe",
     "allocateInstance getObject* putObject* putOrderedObject getAndSetObject* compareAndSwapObject getReference* "
     "putReference* getAndSetReference* compareAndSetReference compareAndExchangeReference* "
     "weakCompareAndSetReference*",
     "reflective"},
    {"ServiceLoader", "load*", "reflective"},
    {"ResourceBundle", "getBundle", "reflective"},
    {"ObjectInputStream ObjectInput", "readObject readUnshared", "reflective"},
    {"ObjectOutputStream ObjectOutput", "writeObject writeUnshared", "reflective"},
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
