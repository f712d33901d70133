// The run-time types that objects in scope have, and the filters over them.
//
// Most types are exact. An *open* type stands for a named type and any subtype that code out of sight may choose, so
// it passes a test if one of those could. Invariant: a test that cannot be decided lets the object pass.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <deque>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"
#include "pag/graph.h"
#include "pag/overlap.h"

namespace jpta {

// The code outside the graph that makes an opaque object. The models number the others.
enum class StubId : std::uint32_t {};
inline constexpr StubId kGeneralStub{0};
inline constexpr StubId kFailureStub{1};  // makes exceptions, which pass only the tests of their own subclasses

// Of external objects. Any other may be any object of the program's, so a call on it runs all that the call could
// select.
inline constexpr StubId kJdkMarkerStub{10};  // as kMarkerStub, and it is of the JDK's types only
inline constexpr StubId kMissingStub{11};  // a missing library: it is of no type of the application, and no plain value
inline constexpr StubId kCallersStub{12};  // a library's callers: it is of no class of the application
inline constexpr StubId kMarkerStub{13};   // it only marks a value as doubtful, and passes no test for kPlainValues
inline constexpr StubId kLeaderStub{14};   // has no objects; see Types::leader_of

inline constexpr std::string_view kPlainValues[] = {
    kString,           "java/lang/Boolean", "java/lang/Byte", "java/lang/Character",
    "java/lang/Short", "java/lang/Integer", "java/lang/Long", "java/lang/Float",
    "java/lang/Double"};

struct RuntimeType {
  enum class Kind : std::uint8_t {
    kExact,        // a class or an array
    kModelled,     // a JDK container, whose methods are family rows
    kLambda,       // one for each lambda expression
    kProxy,        // one for each place that makes dynamic proxies
    kStandIn,      // a class, or a subclass that unknown callers wrote; its fields are still its own
    kOpenArray,    // an array whose component may be a subtype
    kView,         // open: what a family row makes
    kJdkMade,      // open and opaque: what summarised code makes
    kUnseen,       // open and opaque: what unseen code makes
    kLibraryMade,  // open and opaque: what the stub of a library makes
  };
  Kind kind;
  std::string_view name;
  StubId maker = kGeneralStub;           // of an opaque type
  const Class* klass = nullptr;          // null for arrays and missing classes
  std::vector<const Class*> supertypes;  // sorted by id
  std::uint64_t supertype_bits = 0;      // as in Class
  bool has_missing_supertype = false;
  bool is_holder = false;  // models keep objects in fields of their own on it
  bool is_exception = false;
  bool is_collection = false;  // or a map

  bool is_array() const { return name.starts_with('['); }
  bool is_opaque() const { return kind >= Kind::kJdkMade; }
  bool has_family_rows() const {
    return kind == Kind::kModelled || kind == Kind::kView || kind == Kind::kJdkMade || kind == Kind::kLibraryMade;
  }
  // Whether `supertypes` lists all the classes whose tests it passes.
  bool is_regular() const { return !is_opaque() && kind != Kind::kView && !has_missing_supertype; }
  bool is_marker() const { return kind == Kind::kUnseen && (maker == kMarkerStub || maker == kJdkMarkerStub); }
  bool may_be_any_object() const {
    return kind == Kind::kUnseen && maker != kFailureStub && (maker < kJdkMarkerStub || maker > kLeaderStub);
  }
  bool inherits(const Class& other) const;
};

class Types {
 public:
  explicit Types(Hierarchy& hierarchy) : hierarchy_(hierarchy) {}

  std::function<void(RuntimeType&)> classify;  // says of each new type what only models know

  // Asking for a type is what makes it instantiated, for rapid type analysis.
  TypeId named(RuntimeType::Kind kind, std::string_view name, StubId maker = kGeneralStub);
  TypeId implementing(RuntimeType::Kind kind, std::span<const std::string_view> interfaces,
                      bool or_any = false);  // a new one each time
  TypeId array_or_subtype(std::string_view name);
  const RuntimeType& operator[](TypeId type) const { return types_[index_of(type)]; }
  // External objects are all dispatched as one type is, and so are those that the stubs of libraries make.
  TypeId wild() const { return wild_; }
  TypeId leader_of(TypeId type) const;  // kNone for any other
  bool follows_leader(TypeId type) const { return leader_of(type) != kNone && leader_of(type) != type; }
  std::size_t size() const { return types_.size(); }

  // Whether an object of `type` may be an instance of `name`, whose class is `klass` if it has one.
  bool may_be(const RuntimeType& type, std::string_view name, const Class* klass);

  bool is_in_application_package(std::string_view class_name);

  FilterId instances_of(std::string_view name);
  // The same for what unresolved reflection passes or stores, which is no marker where one of the application's classes
  // is wanted.
  FilterId reflected_instances_of(std::string_view name);
  // The same without opaque types, for places that get an opaque object of just that type instead.
  FilterId visible_instances_of(std::string_view name, bool keep_unseen);
  // What a handler of `name` (empty for any) gets after those of `earlier`.
  FilterId caught_by(std::string_view name, std::span<const std::string_view> earlier);
  FilterId writable();  // all but the strings, files, exceptions and the like that summarised code makes
  FilterId exactly(TypeId type);
  FilterId where(std::function<bool(const RuntimeType&)> passes);  // a new one each time
  FilterId unseen();
  FilterId own_code();     // the types without family rows
  FilterId collections();  // the same, without the holders that have fields of the program's
  FilterId containers();   // arrays of references, and the types whose contents are in the fields of models

  std::size_t filter_count() const { return filters_.size(); }
  std::string_view name_of(FilterId filter) const { return filters_[index_of(filter)].name; }
  Filter evaluate(FilterId filter);  // once all types are known

 private:
  struct Test {
    enum class Kind : std::uint8_t {
      kInstance,
      kUnmarked,
      kVisible,
      kVisibleOrUnseen,
      kContainer,
      kOwnCode,
      kWritable,
      kUnseen
    };
    Kind kind;
    std::string_view name;
    std::vector<std::string_view> except;
    TypeId only = kNone;
    std::function<bool(const RuntimeType&)> passes;
  };

  TypeId add(RuntimeType type);
  FilterId filter(Test test);
  bool has_quality(const RuntimeType& type, Test::Kind kind);
  bool lacks_application_class(const RuntimeType& type);
  bool array_may_be(const RuntimeType& type, std::string_view name);
  bool is_surely(const RuntimeType& type, std::string_view name);
  std::vector<TypeId> candidates(std::string_view name, const Class* klass) const;

  Hierarchy& hierarchy_;
  std::deque<RuntimeType> types_;
  absl::flat_hash_map<std::tuple<RuntimeType::Kind, std::string_view, StubId>, TypeId> by_name_;
  absl::flat_hash_map<const Class*, std::vector<TypeId>> regular_instances_;
  std::vector<TypeId> irregular_, arrays_;
  absl::flat_hash_set<std::string_view> application_packages_;
  TypeId wild_ = kNone, library_made_ = kNone;
  FilterId collections_ = kNone;
  std::vector<Test> filters_;
  absl::flat_hash_map<TypeId, FilterId> exact_filters_;
  absl::flat_hash_map<std::tuple<Test::Kind, std::string_view, std::vector<std::string_view>>, FilterId> by_test_;
};

}  // namespace jpta
