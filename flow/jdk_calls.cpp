#include "flow/jdk_calls.h"

#include <algorithm>
#include <initializer_list>

#include "classfile/descriptor.h"

namespace jpta::flow {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// Whether each parameter is a primitive, a String, or of the type `also`.
bool takes_only_values(std::string_view descriptor, std::string_view also = {}) {
  return std::ranges::all_of(split_descriptor(descriptor).parameters, [&](std::string_view parameter) {
    return !is_reference(parameter) || parameter == "Ljava/lang/String;" || type_name_of(parameter) == also;
  });
}

bool is_immutable(std::string_view owner) {
  return is_one_of(owner, {"java/lang/String", "java/lang/Boolean", "java/lang/Byte", "java/lang/Character",
                           "java/lang/Short", "java/lang/Integer", "java/lang/Long", "java/lang/Float",
                           "java/lang/Double", "java/lang/Math", "java/lang/StrictMath"});
}

bool is_exception(const Class& type) {
  return std::ranges::any_of(type.supertypes, [](const Class* super) { return super->name == "java/lang/Throwable"; });
}

JdkCall classify_constructor(const Method& method, bool may_call_back) {
  const std::string_view owner = method.owner->name;
  if (owner == "java/lang/Enum") return JdkCall::kKeepsArguments;
  if (is_exception(*method.owner) && is_one_of(package_of(owner), {"java/lang", "java/util", "java/io"})) {
    const bool is_plain = is_one_of(method.descriptor, {"()V", "(Ljava/lang/String;)V"}) ||
                          method.descriptor == "(Ljava/lang/String;Ljava/lang/Throwable;)V";
    return is_plain && !may_call_back ? JdkCall::kKeepsArguments : JdkCall::kUnknown;
  }
  const bool starts_empty =
      owner.starts_with("java/util/Abstract") ||
      is_one_of(owner, {"java/lang/Object", "java/lang/Record", "java/lang/Number", "java/util/ArrayList",
                        "java/util/LinkedList", "java/util/ArrayDeque", "java/util/HashMap", "java/util/LinkedHashMap",
                        "java/util/TreeMap", "java/util/HashSet", "java/util/LinkedHashSet", "java/util/TreeSet"});
  return starts_empty && !passes_references(method.descriptor) ? JdkCall::kPure : JdkCall::kUnknown;
}

}  // namespace

JdkCall classify(const MemberRef& ref, const Method& method, bool may_call_back) {
  const std::string_view owner = method.owner->name;
  const std::string_view name = method.name;
  if (is_array(ref.owner) && name == "clone") return JdkCall::kClonesArray;
  if (is_immutable(owner)) {
    // These depend on a generator, on system properties, or on the providers of charsets.
    if (is_one_of(name, {"random", "getBoolean", "getInteger", "getLong", "getBytes"})) return JdkCall::kUnknown;
    return name == "equals" || takes_only_values(method.descriptor, owner) ? JdkCall::kPure : JdkCall::kUnknown;
  }
  if (ref.owner == "java/lang/StringBuilder" && takes_only_values(method.descriptor)) {
    if (is_one_of(name, {"toString", "length", "charAt", "indexOf", "substring"})) return JdkCall::kReadsText;
    if (is_one_of(name, {"<init>", "append", "insert", "setLength", "setCharAt"})) return JdkCall::kChangesText;
  }
  if (name == "<init>") return classify_constructor(method, may_call_back);
  if (owner == "java/lang/Object" && name == "getClass") return JdkCall::kPure;
  if (owner == "java/lang/Enum" && is_one_of(name, {"name", "ordinal"})) return JdkCall::kPure;
  if (owner == "java/lang/System" && name == "arraycopy") return JdkCall::kCopiesArray;
  if (owner == "java/util/Objects" && is_one_of(name, {"isNull", "nonNull"})) return JdkCall::kPure;
  if (owner == "java/util/Objects" && name == "requireNonNull" &&
      takes_only_values(method.descriptor, "java/lang/Object")) {
    return JdkCall::kReturnsFirst;
  }
  return JdkCall::kUnknown;
}

bool is_plain_concatenation(const DynamicRef& site) {
  return site.bootstrap.member.owner == "java/lang/invoke/StringConcatFactory" && takes_only_values(site.descriptor);
}

bool makes_lambda(const DynamicRef& site) {
  return site.bootstrap.member.owner == "java/lang/invoke/LambdaMetafactory" &&
         value_type(site.descriptor).starts_with('L');
}

}  // namespace jpta::flow
