#include "pag/builder/test_filters.h"

#include <algorithm>

#include "classfile/descriptor.h"

namespace jpta {
namespace {

bool has_known_class(const RuntimeType& type) {
  return (type.kind == RuntimeType::Kind::kExact || type.kind == RuntimeType::Kind::kModelled) &&
         (type.klass != nullptr || type.is_array());
}

// A cast assumes more of these than a test may, since a program that casts expects the class.
bool may_have_unlisted_supertype(const RuntimeType& type, const Class* klass) {
  using Kind = RuntimeType::Kind;
  if (type.klass == nullptr || klass == nullptr) return false;
  const bool is_made_outside =
      type.kind == Kind::kView || type.kind == Kind::kJdkMade || type.kind == Kind::kLibraryMade;
  const bool is_known_to_maker =
      is_made_outside ? klass->origin != Origin::kApplication : type.kind == Kind::kStandIn && klass->is(kInterface);
  return is_known_to_maker && may_share_subclass(*type.klass, *klass);
}

}  // namespace

FilterId TestFilters::of(const ClassFile& file, const TypeTest& test) {
  if (test.passes == 0 && test.fails.empty()) return kNone;
  const std::string_view passed = test.passes == 0 ? std::string_view() : file.text(test.passes);
  std::vector<std::string_view> failed;
  for (const std::uint16_t constant : test.fails) failed.push_back(file.text(constant));
  const auto [entry, is_new] = known_.try_emplace({test.is_exact, passed, failed});
  if (!is_new) return entry->second;

  collection_ = hierarchy_.find("java/util/Collection");
  map_ = hierarchy_.find("java/util/Map");
  std::vector<Tested> passes, fails;
  if (test.passes != 0) passes.push_back(tested(passed, test.is_exact));
  for (const std::string_view name : failed) fails.push_back(tested(name, test.is_exact));
  return entry->second = types_.where([this, passes, fails](const RuntimeType& type) {
    return std::ranges::all_of(passes, [&](const Tested& each) { return may_pass(type, each); }) &&
           std::ranges::all_of(fails, [&](const Tested& each) { return may_fail(type, each); });
  });
}

TestFilters::Tested TestFilters::tested(std::string_view name, bool is_exact) {
  return {name, is_array(name) ? nullptr : hierarchy_.find(name), is_exact};
}

// In the models, what Collections.unmodifiableList makes of a collection with code is that collection too.
bool TestFilters::may_be_wrapper(const RuntimeType& type) const {
  return !type.has_family_rows() &&
         ((collection_ != nullptr && type.inherits(*collection_)) || (map_ != nullptr && type.inherits(*map_)));
}

bool TestFilters::may_pass(const RuntimeType& type, const Tested& test) {
  if (test.is_exact && has_known_class(type)) return type.name == test.name;
  if (test.is_exact && type.kind == RuntimeType::Kind::kLambda) return false;
  return types_.may_be(type, test.name, test.klass) || may_have_unlisted_supertype(type, test.klass) ||
         (test.name == "java/io/Serializable" && may_be_wrapper(type));
}

bool TestFilters::may_fail(const RuntimeType& type, const Tested& test) {
  if (test.is_exact) return !has_known_class(type) || type.name != test.name || may_be_wrapper(type);
  if (test.name == kObject) return false;
  if (type.kind == RuntimeType::Kind::kProxy) return true;  // its type lists the interfaces of all that one place makes
  if (type.is_array()) {
    if (!is_array(test.name)) return !is_array_supertype(test.name);
    return hierarchy_.is_subtype(type.name, test.name) != Subtype::kYes;
  }
  return test.klass == nullptr || !type.inherits(*test.klass) || may_be_wrapper(type);
}

}  // namespace jpta
