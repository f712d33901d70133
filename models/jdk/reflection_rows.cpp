// Reflection, method handles, variable handles and Unsafe. pag/reflection/ has the intrinsics that these use.
#include "models/language/tables.h"

namespace jpta {
namespace {

constexpr std::string_view kUnsafe = "sun/misc/Unsafe jdk/internal/misc/Unsafe";

constexpr RowText kReflection[] = {
    {"Object", "getClass", "safe; return class_of(this)"},
    {"Class", "forName", "hand(@ClassLoader); return initialized(class_named(@String))"},
    {"ClassLoader", "loadClass findSystemClass", "hand(this | a0); return class_named(a0)"},
    {"MethodHandles$Lookup", "findClass", "return class_named(a0)"},
    {"MethodHandles$Lookup", "ensureInitialized", "return initialized(a0)"},
    {"Class", "getName getTypeName", "safe; return name_of(this)"},
    {"Class", "getSuperclass", "safe; return superclass_of(this)"},
    {"Class", "getComponentType componentType", "safe; return component_of(this)"},
    {"Class", "asSubclass", "return bounded(this, a0)"},
    {"Class", "cast", "return a0"},
    {"Class", "isInstance isAssignableFrom desiredAssertionStatus", "safe"},
    {"Class", "getClassLoader", "return kept"},
    {"Class", "getEnumConstants*", "r = array; r[] = $enums | made<Enum>; return r"},

    {"Class", "getMethod getDeclaredMethod", "return method_of(this, a0, a1)"},
    {"Class", "getMethods getDeclaredMethods", "r = array; r[] = method_of<Method>(this); return r"},
    {"Class", "getConstructor getDeclaredConstructor", "return constructor_of(this, a0)"},
    {"Class", "getConstructors getDeclaredConstructors",
     "r = array; r[] = constructor_of<Constructor>(this); return r"},
    {"Class", "getField getDeclaredField", "return field_of(this, a0)"},
    {"Class", "getFields getDeclaredFields", "r = array; r[] = field_of<Field>(this); return r"},
    {"Class RecordComponent java/beans/PropertyDescriptor java/beans/MethodDescriptor",
     "getEnclosingMethod getAccessor getReadMethod getWriteMethod getMethod()", "return any_method"},
    {"Class sun/reflect/ReflectionFactory", "getEnclosingConstructor newConstructorForSerialization",
     "return any_constructor"},
    {"AccessibleObject Method Field Constructor", "setAccessible trySetAccessible canAccess", ""},
    {"Class Method Field Constructor Executable Parameter AccessibleObject AnnotatedElement Package RecordComponent",
     "getAnnotation getDeclaredAnnotation", "return annotation(a0)"},
    {"Class Method Field Constructor Executable Parameter AccessibleObject AnnotatedElement Package RecordComponent",
     "getAnnotations* getDeclaredAnnotations*", "r = array; r[] = annotation(a0); return r"},
    {"Method Constructor Executable", "getParameterAnnotations",
     "r = made; inner = r[]; inner[] = annotation; return r"},
    {"Method", "getDefaultValue", "return made | $enums | annotation"},

    {"Class", "newInstance", "return instantiate(this)"},
    {"Constructor", "newInstance", "divert($failures); return construct(this, a0)"},
    {"Method", "invoke", "divert($failures); return invoke_method(this, a0, a1)"},
    {"InvocationHandler", "invokeDefault", "return invoke_method(a1, a0, a2)"},
    {"Field", "get", "return read(this, a0)"},
    {"Field", "set", "write(this, a0, a1)"},
    {"Field", "getBoolean getByte getChar getShort getInt getLong getFloat getDouble set*", ""},
    {"Proxy", "newProxyInstance", "return proxy(a1, a2)"},
    {"Proxy", "getInvocationHandler", "return a0.target"},
    {"Array", "newInstance(Ljava/lang/Class;I", "return array_of(a0)"},
    {"Array", "newInstance", "r = array; r[] = array; inner = r[]; inner[] = inner; return r"},
    {"Array", "get", "return a0[] | made<Number> | made<Boolean> | made<Character>"},
    {"Array", "set", "a0[] = a1"},
    {"Array", "get* set*", ""},

    {"MethodHandles$Lookup", "findVirtual findStatic findSpecial", "return method_of(a0, a1)"},
    {"MethodHandles$Lookup", "findConstructor", "return constructor_of(a0)"},
    {"MethodHandles$Lookup",
     "findGetter findSetter findStaticGetter findStaticSetter findVarHandle findStaticVarHandle",
     "return field_of(a0, a1)"},
    {"MethodHandles$Lookup", "bind", "$bound = a0; return adapted(method_of(class_of<Class>(a0), a1))"},
    {"MethodHandles$Lookup", "unreflect*", "return same_member(a0)"},
    {"jdk/internal/invoke/MhUtil", "findVarHandle", "return any_field"},
    {"MethodHandles", "arrayElementVarHandle", "return array_elements"},
    {"MethodHandle VarHandle", "asType asFixedArity withInvokeBehavior withInvokeExactBehavior",
     "return same_member(this)"},
    {"MethodHandle", "bindTo asSpreader asCollector asVarargsCollector withVarargs",
     "$bound = @Object; return adapted(this)"},
    {"MethodHandles",
     "insertArguments constant identity dropArguments dropArgumentsToMatch dropReturn permuteArguments "
     "explicitCastArguments filterArguments filterReturnValue foldArguments collectArguments guardWithTest",
     "x = @array[]; $bound = @Object | x; return adapted(@MethodHandle | as<MethodHandle>(x))"},
    // The parts of these are called too, but with more than the call is given, so the handle stays unknown as well.
    {"MethodHandles SwitchPoint",
     "catchException tryFinally whileLoop doWhileLoop countedLoop iteratedLoop tableSwitch guardWithTest",
     "return made | adapted(@MethodHandle | @array[])"},
    {"ConstantCallSite MutableCallSite VolatileCallSite", "<init>(Ljava/lang/invoke/MethodHandle; setTarget",
     "$linked = a0"},
    {"CallSite ConstantCallSite MutableCallSite VolatileCallSite", "getTarget dynamicInvoker", "return made | $linked"},
    {"MethodHandle", "invoke invokeExact", "return invoke_handle(this, $bound)"},
    {"MethodHandle", "invokeWithArguments", "return invoke_handle(this, $bound, @array[] | elements(@List))"},
    {"MethodHandleProxies", "asInterfaceInstance", "reflective"},
    {"ClassLoader MethodHandles$Lookup", "defineClass defineHiddenClass*", "hand(this); generated; reflective"},

    {"VarHandle", "set* weakCompareAndSet* compareAnd* getAndSet*",
     "safe; write(this, a0, last); return read(this, a0)"},
    {"VarHandle", "get*", "safe; return read(this, a0)"},
    {"AtomicReferenceFieldUpdater", "newUpdater", "return field_of(a0, a2)"},
    {"AtomicReferenceFieldUpdater", "getAndUpdate updateAndGet",
     "x = read(this, a0); write(this, a0, a1(x)); return x"},
    {"AtomicReferenceFieldUpdater", "getAndAccumulate accumulateAndGet",
     "x = read(this, a0); write(this, a0, a2(x, a1)); return x"},
    {"AtomicReferenceFieldUpdater", "get", "return read(this, a0)"},
    {"AtomicReferenceFieldUpdater", "set lazySet getAndSet compareAndSet weakCompareAndSet",
     "write(this, a0, last); return read(this, a0)"},
    {"AtomicIntegerFieldUpdater AtomicLongFieldUpdater",
     "get* set lazySet compareAndSet weak* inc* dec* add* update* acc*",
     "@IntUnaryOperator(); @IntBinaryOperator(); @LongUnaryOperator(); @LongBinaryOperator()"},

    {kUnsafe, "allocateInstance", "return allocate(a0)"},
    {kUnsafe, "objectFieldOffset(Ljava/lang/Class;", "field_of(a0, a1)"},
    {kUnsafe, "objectFieldOffset staticFieldOffset", "same_member(a0)"},
    {kUnsafe, "staticFieldBase getUnsafe", "safe; return made"},
    {kUnsafe, "ensureClassInitialized", "initialized(a0)"},
    {kUnsafe, "defineClass defineAnonymousClass", "reflective"},
    {kUnsafe, "getUncompressedObject", "native"},
    {kUnsafe, "throwException", "throw a0"},
    {kUnsafe, "getObject* getReference*", "safe; return read(offset, a0)"},
    {kUnsafe,
     "putObject* putOrderedObject putReference* getAndSetObject* getAndSetReference* compareAndSwapObject "
     "compareAndSetObject compareAndSetReference compareAndExchangeObject* compareAndExchangeReference* "
     "weakCompareAndSetObject* weakCompareAndSetReference*",
     "safe; write(offset, a0, otherwise(a2, a1)); return read(offset, a0)"},
    {kUnsafe, "get* put* compareAnd* weak* array* copy* setMemory park unpark shouldBeInitialized", "safe"},
};

}  // namespace

std::span<const RowText> reflection_rows() { return kReflection; }

}  // namespace jpta
