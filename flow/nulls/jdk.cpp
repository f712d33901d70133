#include "flow/nulls/jdk.h"

#include <algorithm>

#include "flow/jdk_calls.h"

namespace jpta::flow {
namespace {

// Lists of words. One that ends in `*` is a prefix.
struct JdkMembers {
  std::string_view owners, names;
};

constexpr std::string_view kBoxClasses =
    "java/lang/Boolean java/lang/Byte java/lang/Character java/lang/Short java/lang/Integer java/lang/Long "
    "java/lang/Float java/lang/Double";

// These hold for the owners' subtypes in the JDK too. String.valueOf(Object) gives what `toString` does.
constexpr JdkMembers kNeverNull[] = {
    {"java/lang/String",
     "sub* concat replace* split trim strip* to* intern format* join repeat getBytes chars codePoints lines "
     "copyValueOf valueOf"},
    {"java/lang/AbstractStringBuilder", "append* insert delete* replace reverse sub* toString"},
    {kBoxClasses, "valueOf decode to*"},
    {"java/lang/Object", "getClass clone"},
    {"java/lang/Class",
     "getName getSimpleName getTypeName getInterfaces getMethod getMethods getField getFields "
     "getConstructor getConstructors getDeclaredMethod* getDeclaredField* getDeclaredConstructor*"},
    {"java/lang/Enum", "valueOf name getDeclaringClass"},
    {"java/lang/Thread", "currentThread getName"},
    {"java/lang/Runtime", "getRuntime"},
    {"java/lang/System", "lineSeparator getProperties"},
    {"java/lang/Throwable", "getStackTrace getSuppressed"},
    {"java/lang/Iterable", "iterator listIterator descendingIterator spliterator stream subList toArray of copyOf"},
    {"java/util/Map", "keySet values entrySet of ofEntries copyOf entry"},
    {"java/util/Dictionary java/util/Vector", "keys elements"},
    {"java/util/Collections", "empty* singleton* unmodifiable* synchronized* nCopies newSetFromMap list enumeration"},
    {"java/util/Arrays", "asList copyOf* stream toString deepToString"},
    {"java/util/EnumSet", "noneOf allOf range complementOf"},
    {"java/util/Objects", "requireNonNull*"},
    {"java/util/Optional", "of ofNullable empty get orElseThrow map flatMap filter"},
    {"java/util/stream/BaseStream", "of filter map* flatMap* sorted distinct limit skip boxed find* range*"},
    {"java/util/stream/Collectors java/math/BigInteger java/math/BigDecimal", "*"},
    {"java/util/StringTokenizer", "nextToken"},
    {"java/util/regex/Pattern", "compile matcher split quote"},
    {"java/io/File", "getName getPath getAbsolute* getCanonical* toPath toURI"},
    {"java/io/ByteArrayOutputStream java/io/StringWriter", "toByteArray toString"},
    {"java/nio/file/Paths", "get"},
};

constexpr JdkMembers kObjectConstants[] = {
    {"java/lang/System", "in out err"},
    {kBoxClasses, "TRUE FALSE TYPE"},
    {"java/io/File", "separator pathSeparator"},
    {"java/util/Collections java/util/Locale java/nio/charset/StandardCharsets java/math/Big*", "*"},
};

// The constructors count only where they take no reference.
constexpr JdkMembers kNoCallbacks[] = {
    {"java/lang/Class", "desiredAssertionStatus getName getSimpleName"},
    {"java/lang/System", "lineSeparator nanoTime currentTimeMillis identityHashCode"},
    {"java/util/regex/Pattern", "compile"},
    {"java/util/Arrays", "asList fill copyOf*"},
    {"java/util/Collections", "empty* singleton* unmodifiable*"},
    {"java/util/List", "of"},
    {"java/lang/StringBuffer java/lang/ThreadLocal java/util/Vector java/util/Stack java/util/Hashtable "
     "java/util/Properties java/util/BitSet java/util/IdentityHashMap java/util/concurrent/Concurrent* "
     "java/util/concurrent/atomic/*",
     "<init>"},
};

constexpr std::pair<JdkMembers, Forgery> kForgers[] = {
    {{"java/lang/reflect/Field", "set"}, Forgery::kAsInGraph},
    {{"sun/misc/Unsafe jdk/internal/misc/Unsafe",
      "putObject* putReference* putOrderedObject compareAndSwapObject compareAndSetReference* "
      "compareAndExchangeReference* weakCompareAndSetReference* getAndSetObject* getAndSetReference*"},
     Forgery::kAsInGraph},
    {{"sun/misc/Unsafe jdk/internal/misc/Unsafe", "allocateInstance"}, Forgery::kAny},
    {{"sun/reflect/ReflectionFactory", "newConstructorForSerialization"}, Forgery::kAny},
    {{"java/lang/invoke/MethodHandles$Lookup", "unreflectSetter"}, Forgery::kAny},
    {{"java/lang/invoke/MethodHandles$Lookup",
      "findSetter findStaticSetter findVarHandle findStaticVarHandle unreflectVarHandle"},
     Forgery::kNotFinal},
    {{"java/util/concurrent/atomic/AtomicReferenceFieldUpdater", "newUpdater"}, Forgery::kVolatile},
    {{"java/io/ObjectInputStream java/io/ObjectInput", "readObject readUnshared"}, Forgery::kSerializable},
};

bool is_listed(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    const std::string_view entry = list.substr(0, list.find(' '));
    if (entry.ends_with('*') ? word.starts_with(entry.substr(0, entry.size() - 1)) : word == entry) return true;
    list.remove_prefix(std::min(list.size(), entry.size() + 1));
  }
  return false;
}

bool has_member(std::span<const JdkMembers> table, std::string_view owner, std::string_view name) {
  return owner.starts_with("java/") && std::ranges::any_of(table, [&](const JdkMembers& row) {
           return is_listed(owner, row.owners) && is_listed(name, row.names);
         });
}

bool is_object_constant(const MemberRef& ref, Hierarchy& hierarchy) {
  const Field* field = hierarchy.resolve_field(ref);
  if (field == nullptr || !field->is(kFinal)) return false;
  if (field->owner->origin != Origin::kJdk) return field->owner->file->constant_string(*field).has_value();
  return field->is(kEnum) || has_member(kObjectConstants, field->owner->name, field->name);
}

bool call_gives_object(const MemberRef& ref, bool is_virtual, Hierarchy& hierarchy) {
  const Method* method = hierarchy.resolve_method(ref);
  if (method == nullptr || method->owner->origin != Origin::kJdk) return false;
  const bool is_exact = !is_virtual || is_array(ref.owner) || method->is(kFinal) || method->owner->is(kFinal);
  return is_exact && never_returns_null(*method);
}

}  // namespace

bool never_returns_null(const Method& method) {
  if (method.owner->origin != Origin::kJdk) return false;
  if (method.name == "valueOf" && method.descriptor.starts_with("(Ljava/lang/Object;)")) return false;
  return std::ranges::any_of(method.owner->supertypes,
                             [&](const Class* type) { return has_member(kNeverNull, type->name, method.name); });
}

bool surely_gives_object(const Statement& statement, const ClassFile& file, Hierarchy& hierarchy) {
  switch (statement.op) {
    case Op::kConstant:
      return file.tag(statement.constant) != Tag::kDynamic;
    case Op::kGetStatic:
      return is_object_constant(file.member(statement.constant), hierarchy);
    case Op::kInvokeVirtual:
    case Op::kInvokeSpecial:
    case Op::kInvokeStatic:
      return call_gives_object(file.member(statement.constant), statement.op == Op::kInvokeVirtual, hierarchy);
    case Op::kInvokeDynamic: {
      const DynamicRef site = file.dynamic(statement.constant);
      return makes_lambda(site) || is_listed(site.bootstrap.member.owner,
                                             "java/lang/invoke/StringConcatFactory java/lang/runtime/ObjectMethods");
    }
    default:
      return false;
  }
}

NullContract contract_in_jdk(const MemberRef& ref) {
  const bool is_helper = ref.owner == "java/util/Objects";
  const bool exits = (ref.owner == "java/lang/System" || ref.owner == "java/lang/Runtime") && ref.name == "exit";
  return {.returns = !exits,
          .proves = is_helper && ref.name == "requireNonNull" ? 1U : 0U,
          .tests = is_helper && is_listed(ref.name, "isNull nonNull") ? 1U : 0U};
}

bool calls_nothing_back(Name method) {
  return has_member(kNoCallbacks, method->owner, method->name) &&
         (method->name != "<init>" || !passes_references(method->descriptor));
}

Forgery forgery_by(std::string_view owner, std::string_view method) {
  for (const auto& [members, forgery] : kForgers) {
    if (is_listed(owner, members.owners) && is_listed(method, members.names)) return forgery;
  }
  return Forgery::kNothing;
}

}  // namespace jpta::flow
