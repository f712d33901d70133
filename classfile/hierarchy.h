// Loaded classes, with resolution and selection as JVMS §5.4 has them. A class is loaded, with its supertypes, when it
// is first asked for. For one thread at a time; pointers stay valid as long as the hierarchy.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/class_file.h"
#include "classfile/class_path.h"
#include "support/ids.h"

namespace jpta {

enum class ClassId : std::uint32_t {};  // in the order of loading

struct Class;

struct Field : Member {
  const Class* owner = nullptr;

  bool is(Access flag) const { return (access & flag) != 0; }
};

struct Method : Member {
  const Class* owner = nullptr;

  bool is(Access flag) const { return (access & flag) != 0; }
  bool has_code() const { return !is(kAbstract) && !is(kNative); }
};

struct Class {
  ClassId id{};
  std::string_view name;
  Origin origin = Origin::kLibrary;
  std::uint16_t access = 0;
  const ClassFile* file = nullptr;
  const Class* super = nullptr;          // null for Object, and where the superclass is missing
  std::vector<const Class*> interfaces;  // the direct ones that were found
  std::vector<const Class*> supertypes;  // all that were found, itself included, sorted by id
  std::uint64_t supertype_bits = 0;      // the `bit` of each, which settles most tests without a search
  // Direct and inherited supertypes that could not be loaded, or that close a cycle.
  std::vector<std::string_view> missing_supertypes;
  std::vector<Field> fields;
  std::vector<Method> methods;
  JarId jar = kNone;  // kNone unless it is a library's

  bool is(Access flag) const { return (access & flag) != 0; }
  std::uint64_t bit() const { return std::uint64_t{1} << index_of(id) % 64; }
  bool inherits(const Class& other) const;  // reflexive, and through the classes found only
  bool has_all_superclasses() const;        // whether none is missing, Object aside
  const Method* declared_method(std::string_view method_name, std::string_view descriptor) const;
  std::string source_path() const;  // "shop/Shop.java", or empty without a SourceFile attribute
};

enum class Subtype { kNo, kYes, kUnknown };

class Hierarchy {
 public:
  explicit Hierarchy(const ClassPath& class_path);
  ~Hierarchy();

  const ClassPath& class_path() const;
  const Class* find(std::string_view name);  // null if missing
  std::size_t loaded_count() const;

  // checkcast's rules (JVMS §6.5) on type names, arrays included. Unknown where a missing class decides.
  Subtype is_subtype(std::string_view type_name, std::string_view of);

  // Null where the JVM would fail to link, or where the member may be in a missing class.
  const Field* resolve_field(const MemberRef& ref);    // §5.4.3.2
  const Method* resolve_method(const MemberRef& ref);  // §5.4.3.3 and §5.4.3.4; an array's methods are Object's
  // What invokespecial in `caller` runs (§6.5).
  const Method* select_special(const Class& caller, const MemberRef& ref);
  // What invokevirtual and invokeinterface run on an instance of `receiver` (§5.4.6), among the classes found. Null
  // where that is abstract or ambiguous.
  const Method* select(const Class& receiver, const Method& resolved);
  // The same for a call that does not resolve, taking the method to be public.
  const Method* select(const Class& receiver, std::string_view name, std::string_view descriptor);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

bool is_signature_polymorphic(const Method& method);  // §2.9.3

}  // namespace jpta
