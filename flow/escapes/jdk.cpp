#include "flow/escapes/jdk.h"

#include <algorithm>

#include "classfile/instructions.h"
#include "models/language/areas.h"
#include "models/language/tables.h"
#include "models/language/words.h"

namespace jpta::flow {
namespace {

struct RoleRow {
  std::string_view supertype;
  std::string_view members;  // as in the tables of models
  JdkRole role;
};

// The first row that names a method holds.
constexpr RoleRow kRoleRows[] = {
    {"java/lang/Thread", "start startVirtualThread", JdkRole::kCrossesThreads},
    {"java/lang/Thread$Builder", "start", JdkRole::kCrossesThreads},
    {"java/lang/Runtime", "addShutdownHook", JdkRole::kCrossesThreads},
    {"java/lang/ref/Cleaner", "register", JdkRole::kCrossesThreads},
    {"java/util/Timer", "schedule*", JdkRole::kCrossesThreads},
    {"java/util/concurrent/Executor", "execute submit* schedule* invoke* lazySubmit externalSubmit",
     JdkRole::kCrossesThreads},
    {"java/util/concurrent/ForkJoinTask", "fork invoke*", JdkRole::kCrossesThreads},
    // A stage that is not asynchronous runs on whichever thread completes the one before.
    {"java/util/concurrent/CompletionStage",
     "supplyAsync run* then* apply* accept* handle* when* exceptionally* completeAsync completeOnTimeout orTimeout "
     "allOf anyOf",
     JdkRole::kCrossesThreads},
    {"java/util/concurrent/ConcurrentHashMap", "forEach(J forEachKey forEachValue forEachEntry search* reduce*",
     JdkRole::kCrossesThreads},
    {"java/util/Arrays", "parallel*", JdkRole::kCrossesThreads},
    {"java/util/Collection", "parallelStream", JdkRole::kCrossesThreads},
    {"java/util/stream/BaseStream", "parallel", JdkRole::kCrossesThreads},
    {"java/util/stream/Gatherers", "mapConcurrent", JdkRole::kCrossesThreads},
    {"java/util/stream/StreamSupport", "stream intStream longStream doubleStream", JdkRole::kMakesStream},

    {"java/lang/ThreadLocal", "get set withInitial", JdkRole::kKeepsInThread},

    {"java/lang/CharSequence", "chars codePoints", JdkRole::kKeepsUnseen},
    {"java/util/BitSet", "stream", JdkRole::kKeepsUnseen},
    {"java/util/Properties", "<init>(Ljava/util/Properties;", JdkRole::kKeepsUnseen},
    {"java/util/Random", "ints longs doubles", JdkRole::kKeepsUnseen},
    {"java/util/SplittableRandom", "ints longs doubles splits", JdkRole::kKeepsUnseen},
    {"java/util/random/RandomGenerator", "ints longs doubles splits", JdkRole::kKeepsUnseen},
    {"java/util/concurrent/locks/Lock", "newCondition", JdkRole::kKeepsUnseen},
    {"java/util/concurrent/locks/StampedLock", "as*", JdkRole::kKeepsUnseen},
};

// Of the general area, by the start of their names. kRoleRows has the exceptions among their methods.
constexpr std::string_view kThreadlessClasses[] = {
    "java/lang/ClassLoader",
    "java/lang/ClassValue",
    "java/lang/InheritableThreadLocal",
    "java/lang/ThreadLocal",
    "java/lang/ref/PhantomReference",
    "java/lang/ref/Reference",
    "java/lang/ref/SoftReference",
    "java/lang/ref/WeakReference",
    "java/io/Object",
    "java/nio/Buffer",
    "java/nio/ByteBuffer",
    "java/nio/ByteOrder",
    "java/nio/CharBuffer",
    "java/security/AccessController",
    "java/security/Privileged",
    "java/util/Formatt",
    "java/util/ListResourceBundle",
    "java/util/PropertyResourceBundle",
    "java/util/ResourceBundle",
    "java/util/ServiceLoader",
    "java/util/concurrent/Callable",
    "java/util/random/",
    "java/util/stream/",
};

bool names_member(std::string_view members, std::string_view name, std::string_view descriptor) {
  return std::ranges::any_of(words(members),
                             [&](std::string_view member) { return matches_member(member, name, descriptor); });
}

}  // namespace

JdkRole role_of(const Method& method) {
  if (method.owner->origin != Origin::kJdk) return JdkRole::kPlain;
  for (const RoleRow& row : kRoleRows) {
    const bool inherits = std::ranges::count(method.owner->supertypes, row.supertype, &Class::name) > 0;
    if (inherits && names_member(row.members, method.name, method.descriptor)) return row.role;
  }
  return JdkRole::kPlain;
}

bool is_in_stream_package(std::string_view class_name) { return class_name.starts_with("java/util/stream/"); }

bool returns_snapshot(const MemberRef& method) {
  if (method.owner == "java/util/Optional") return true;
  return names_member(
      is_in_stream_package(method.owner) ? "toList find* min max reduce" : "of ofEntries copyOf clone list equals",
      method.name, method.descriptor);
}

bool invokes_by_reflection(const Method& method) {
  const std::string_view owner = method.owner->name;
  return method.name.starts_with("invoke") &&
         (owner == "java/lang/reflect/Method" || owner == "java/lang/invoke/MethodHandle");
}

bool may_own_threads(const Class& type) {
  return area_of(type) == Area::kGeneral && type.name != "java/lang/Thread" &&
         std::ranges::none_of(kThreadlessClasses, [&](std::string_view start) { return type.name.starts_with(start); });
}

bool passes_false_last(Site call) {
  const Expected<Code> code = call.method->owner->file->code(*call.method, DebugInfo::kSkip);
  Instructions instructions;
  if (!code || instructions.decode(code->bytes).has_value()) return false;
  bool follows_constant = false;
  for (const Instruction& instruction : instructions.all()) {
    if (std::ranges::count(instructions.targets(instruction), call.offset) > 0) return false;
    if (instruction.offset + 1U == call.offset) follows_constant = instruction.info->name == "iconst_0";
  }
  return follows_constant;
}

}  // namespace jpta::flow
