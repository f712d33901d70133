#include "pag/builder/types.h"

#include <algorithm>

#include "classfile/descriptor.h"

namespace jpta {
namespace {

using Kind = RuntimeType::Kind;

constexpr std::string_view kMissing = "(missing)", kMissingOfLibrary = "(missing from a library)";

bool by_id(const Class* a, const Class* b) { return a->id < b->id; }

// Interfaces that the JDK's iterators, views and tasks have beside the one that they are returned as.
bool is_side_interface(std::string_view name) {
  return is_array_supertype(name) || name == "java/util/RandomAccess" || name == "java/lang/Comparable" ||
         name == "java/lang/Runnable" || name == "java/util/Iterator" || name == "java/lang/AutoCloseable";
}

// Without a JDK every class lacks Object, which leaves no test open.
bool lacks_only_object(const Class* klass) {
  return klass != nullptr && klass->missing_supertypes.size() == 1 && klass->missing_supertypes[0] == kObject;
}

}  // namespace

bool RuntimeType::inherits(const Class& other) const {
  return (supertype_bits & other.bit()) != 0 && std::binary_search(supertypes.begin(), supertypes.end(), &other, by_id);
}

TypeId Types::named(Kind kind, std::string_view name, StubId maker) {
  if (auto known = by_name_.find(std::tuple(kind, name, maker)); known != by_name_.end()) return known->second;
  if (kind == Kind::kUnseen && maker != kLeaderStub) wild_ = named(kind, kObject, kLeaderStub);
  if (kind == Kind::kLibraryMade && maker != kLeaderStub) library_made_ = named(kind, kObject, kLeaderStub);
  RuntimeType type{kind, name, maker};
  const Class* klass = hierarchy_.find(type.is_array() ? kObject : name);
  // Missing classes pass the same tests, and each type would be paired with every virtual call.
  if (klass == nullptr && !type.is_array() && !name.starts_with("java/") && name != kMissing &&
      name != kMissingOfLibrary) {
    const std::string_view missing = is_in_application_package(name) ? kMissing : kMissingOfLibrary;
    TypeId common = named(kind, kind >= Kind::kUnseen ? kObject : missing, maker);
    return by_name_[std::tuple(kind, name, maker)] = common;
  }
  if (klass != nullptr) type.supertypes = klass->supertypes;
  if (!type.is_array()) {
    type.klass = klass;
    type.has_missing_supertype = klass == nullptr || !klass->missing_supertypes.empty();
  }
  return by_name_[std::tuple(kind, name, maker)] = add(std::move(type));
}

TypeId Types::leader_of(TypeId type) const {
  const Kind kind = (*this)[type].kind;
  return kind == Kind::kUnseen ? wild_ : kind == Kind::kLibraryMade ? library_made_ : TypeId{kNone};
}

TypeId Types::implementing(Kind kind, std::span<const std::string_view> interfaces, bool or_any) {
  RuntimeType type{kind, interfaces.front(), kGeneralStub, hierarchy_.find(interfaces.front())};
  type.has_missing_supertype = or_any;
  for (std::string_view name : interfaces) {
    const Class* klass = hierarchy_.find(name);
    type.has_missing_supertype |= klass == nullptr || !klass->missing_supertypes.empty();
    if (klass != nullptr)
      type.supertypes.insert(type.supertypes.end(), klass->supertypes.begin(), klass->supertypes.end());
  }
  std::sort(type.supertypes.begin(), type.supertypes.end(), by_id);
  type.supertypes.erase(std::unique(type.supertypes.begin(), type.supertypes.end()), type.supertypes.end());
  return add(std::move(type));
}

TypeId Types::array_or_subtype(std::string_view name) {
  std::string_view leaf = name.substr(name.find_first_not_of('['));
  const Class* component = is_reference(leaf) ? hierarchy_.find(type_name_of(leaf)) : nullptr;
  bool is_exact = !is_reference(leaf) || (component != nullptr && component->is(kFinal));
  return named(is_exact ? Kind::kExact : Kind::kOpenArray, name);
}

TypeId Types::add(RuntimeType type) {
  TypeId id = id_at<TypeId>(types_.size());
  type.is_exception = std::ranges::find(type.supertypes, kThrowable, &Class::name) != type.supertypes.end();
  if (classify) classify(type);
  for (const Class* supertype : type.supertypes) type.supertype_bits |= supertype->bit();
  if (type.is_array()) {
    arrays_.push_back(id);
  } else if (type.is_regular()) {
    for (const Class* supertype : type.supertypes) regular_instances_[supertype].push_back(id);
  } else {
    irregular_.push_back(id);
  }
  types_.push_back(std::move(type));
  return id;
}

bool Types::array_may_be(const RuntimeType& type, std::string_view name) {
  if (!is_array(name)) return is_array_supertype(name);
  if (type.kind != Kind::kExact) return may_overlap(hierarchy_, type.name, name);
  return hierarchy_.is_subtype(type.name, name) != Subtype::kNo;
}

// A missing class outside the application's packages was compiled without it.
bool Types::is_in_application_package(std::string_view class_name) {
  if (application_packages_.empty()) {
    for (std::string_view name : hierarchy_.class_path().class_names(Origin::kApplication))
      application_packages_.insert(package_of(name));
  }
  return application_packages_.contains(package_of(class_name));
}

bool Types::lacks_application_class(const RuntimeType& type) {
  if (type.klass == nullptr) return type.name != kMissingOfLibrary;
  return std::ranges::any_of(type.supertypes, [&](const Class* supertype) {
    return std::ranges::any_of(supertype->missing_supertypes,
                               [&](std::string_view name) { return is_in_application_package(name); });
  });
}

bool Types::may_be(const RuntimeType& type, std::string_view name, const Class* klass) {
  if (name == kObject || (klass == nullptr && name == type.name)) return true;
  if (type.is_array()) return array_may_be(type, name);
  if (is_array(name)) return type.is_opaque() && is_array_supertype(type.name);
  bool is_undecided = type.has_missing_supertype && !lacks_only_object(type.klass);
  if (klass == nullptr) return is_undecided || type.kind >= Kind::kUnseen;
  if (type.inherits(*klass)) return true;
  if (type.kind == Kind::kProxy && type.name == "java/lang/annotation/Annotation") return klass->is(kAnnotation);
  if (is_undecided) {
    bool is_class = type.kind != Kind::kLambda && type.kind != Kind::kProxy;
    bool lacks_superclass = type.klass == nullptr || !type.klass->has_all_superclasses();
    const bool may_name_it = klass->origin != Origin::kApplication || type.kind >= Kind::kUnseen ||
                             type.kind == Kind::kProxy || lacks_application_class(type);
    if (may_name_it && (klass->is(kInterface) || (is_class && !klass->is(kFinal) && lacks_superclass))) return true;
  }
  if (type.klass == nullptr) return false;
  switch (type.kind) {
    case Kind::kUnseen:
      if (type.maker == kFailureStub) return klass->origin != Origin::kApplication && klass->inherits(*type.klass);
      if (type.maker == kCallersStub && klass->origin == Origin::kApplication && !klass->is(kInterface)) return false;
      if (type.maker == kMissingStub && klass->origin == Origin::kApplication) return false;
      if (type.maker == kJdkMarkerStub && klass->origin != Origin::kJdk) return false;
      if ((type.is_marker() || type.maker == kMissingStub) &&
          std::ranges::find(kPlainValues, name) != std::end(kPlainValues))
        return false;
      return may_share_subclass(*type.klass, *klass) || !klass->missing_supertypes.empty();
    case Kind::kJdkMade:
      if (klass->origin != Origin::kJdk) return false;
      return type.maker == kFailureStub ? klass->inherits(*type.klass) : may_share_subclass(*type.klass, *klass);
    case Kind::kLibraryMade:
      if (klass->origin == Origin::kApplication) return false;
      return type.is_exception ? klass->inherits(*type.klass) : may_share_subclass(*type.klass, *klass);
    case Kind::kView:
      if (klass->origin == Origin::kJdk) return klass->inherits(*type.klass) || is_side_interface(name);
      return klass->origin == type.klass->origin && klass->inherits(*type.klass);
    default:
      return false;
  }
}

bool Types::is_surely(const RuntimeType& type, std::string_view name) {
  if (name == kObject || name == type.name) return true;
  if (type.is_array()) return hierarchy_.is_subtype(type.name, name) == Subtype::kYes;
  const Class* klass = is_array(name) ? nullptr : hierarchy_.find(name);
  return klass != nullptr && type.inherits(*klass);
}

FilterId Types::filter(Test test) {
  auto [entry, is_new] = by_test_.try_emplace({test.kind, test.name, test.except}, id_at<FilterId>(filters_.size()));
  if (is_new) filters_.push_back(std::move(test));
  return entry->second;
}

FilterId Types::instances_of(std::string_view name) {
  return name == kObject ? FilterId{kNone} : filter({Test::Kind::kInstance, name});
}

FilterId Types::reflected_instances_of(std::string_view name) {
  std::string_view leaf = name;
  while (is_array(leaf) && is_reference(leaf.substr(1))) leaf = type_name_of(leaf.substr(1));
  return hierarchy_.class_path().origin_of(leaf) == Origin::kApplication ? filter({Test::Kind::kUnmarked, name})
                                                                         : instances_of(name);
}

FilterId Types::visible_instances_of(std::string_view name, bool keep_unseen) {
  return filter({keep_unseen ? Test::Kind::kVisibleOrUnseen : Test::Kind::kVisible, name});
}

FilterId Types::caught_by(std::string_view name, std::span<const std::string_view> earlier) {
  if (name.empty() && earlier.empty()) return kNone;
  return filter({Test::Kind::kInstance, name, {earlier.begin(), earlier.end()}});
}

FilterId Types::writable() { return filter({Test::Kind::kWritable, {}}); }

FilterId Types::unseen() { return filter({Test::Kind::kUnseen, {}}); }

FilterId Types::exactly(TypeId type) {
  auto [entry, is_new] = exact_filters_.try_emplace(type, id_at<FilterId>(filters_.size()));
  if (is_new) filters_.push_back({.kind = Test::Kind::kInstance, .only = type});
  return entry->second;
}

FilterId Types::where(std::function<bool(const RuntimeType&)> passes) {
  filters_.push_back({.kind = Test::Kind::kContainer, .passes = std::move(passes)});
  return id_at<FilterId>(filters_.size() - 1);
}

FilterId Types::own_code() { return filter({Test::Kind::kOwnCode, {}}); }

FilterId Types::collections() {
  if (collections_ != kNone) return collections_;
  return collections_ = where([this](const RuntimeType& type) {
           const bool is_subclass = type.is_holder && type.klass->origin != Origin::kJdk;
           return has_quality(type, Test::Kind::kContainer) && !is_subclass;
         });
}

FilterId Types::containers() { return filter({Test::Kind::kContainer, {}}); }

std::vector<TypeId> Types::candidates(std::string_view name, const Class* klass) const {
  std::vector<TypeId> found = irregular_;
  if (is_array(name) || is_array_supertype(name)) found.insert(found.end(), arrays_.begin(), arrays_.end());
  if (auto regular = regular_instances_.find(klass); regular != regular_instances_.end()) {
    found.insert(found.end(), regular->second.begin(), regular->second.end());
  }
  return found;
}

bool Types::has_quality(const RuntimeType& type, Test::Kind kind) {
  if (kind == Test::Kind::kUnseen) return type.kind == Kind::kUnseen;
  if (kind == Test::Kind::kOwnCode) return !type.has_family_rows();
  if (type.kind == Kind::kJdkMade) return kind == Test::Kind::kWritable && type.is_collection;
  if (kind == Test::Kind::kWritable) return type.kind != Kind::kUnseen;
  return (type.is_array() && is_reference(type.name.substr(1)) && !type.is_opaque()) || type.has_family_rows() ||
         type.is_holder;
}

Filter Types::evaluate(FilterId filter) {
  const Test& test = filters_[index_of(filter)];
  if (test.only != kNone) return {{test.only}};
  Filter result;
  auto class_of = [&](std::string_view name) { return is_array(name) ? nullptr : hierarchy_.find(name); };
  if (test.kind >= Test::Kind::kContainer) {
    for (TypeId id : IdRange<TypeId>{0, static_cast<std::uint32_t>(size())}) {
      if (test.passes ? test.passes((*this)[id]) : has_quality((*this)[id], test.kind)) result.types.push_back(id);
    }
    return result;
  }
  for (std::string_view name : test.except) {
    for (TypeId id : candidates(name, class_of(name))) {
      if (is_surely((*this)[id], name)) result.types.push_back(id);
    }
  }
  std::sort(result.types.begin(), result.types.end());
  result.types.erase(std::unique(result.types.begin(), result.types.end()), result.types.end());
  result.is_complement = true;
  if (test.name.empty()) return result;

  Filter passing;
  const Class* klass = class_of(test.name);
  for (TypeId id : candidates(test.name, klass)) {
    const RuntimeType& type = (*this)[id];
    if (test.kind == Test::Kind::kUnmarked && type.maker == kMarkerStub) continue;
    if (test.kind >= Test::Kind::kVisible && type.kind == Kind::kJdkMade) continue;
    if (test.kind == Test::Kind::kVisible && type.kind == Kind::kUnseen) continue;
    if (may_be(type, test.name, klass) && !std::binary_search(result.types.begin(), result.types.end(), id)) {
      passing.types.push_back(id);
    }
  }
  std::sort(passing.types.begin(), passing.types.end());
  return passing;
}

}  // namespace jpta
