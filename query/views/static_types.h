// The type that the bytecode gives a value, and what that excludes. The graph tests types only at casts and calls, and
// unseen code's objects are mostly of the type Object there, so answers are cut down to their value's type afterwards.
//
// A type is a type name. Types of locals come from the instructions that define them, which the verifier checks; a
// debug table only gives a name to what those prove. The verifier does not check interface types. Compilers do, and
// jpta assumes that a value of an interface type implements it.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pag/overlap.h"
#include "pag/program.h"
#include "query/selectors/selectors.h"

namespace jpta::query {

// What a type has in common with those that are neither its subtypes nor its supertypes.
enum class Openness {
  kClosed,  // nothing: it is a final class. Arrays count as closed too, though two may share instances
  kClass,   // a subclass may implement any interface
  kOpen,    // an interface, or a class whose superclasses are not all known
};
Openness openness_of(Hierarchy& hierarchy, std::string_view type);

// Whether one object could be an instance of both. True where a missing class decides.
bool may_share_instance(Hierarchy& hierarchy, std::string_view a, std::string_view b);

class StaticTypes {
 public:
  StaticTypes(const Program& program, Hierarchy& hierarchy) : program_(program), hierarchy_(hierarchy) {}

  std::string of(const ValueSelection& selection);  // before its path
  std::string of(const MethodValues& local) { return of({.locals = {local}}); }

  bool admits(std::string_view type, ObjectId object);
  std::vector<ObjectId> admitted(std::string_view type, std::span<const ObjectId> objects);
  bool admits_any(std::string_view type, std::span<const ObjectId> objects);

  // The type of an admitted object as a value of `type` holds it: narrower than its own if jpta does not see it made.
  std::string_view narrowed(std::string_view type, ObjectId object);
  // Without the external objects that would read just as an earlier one does.
  std::vector<ObjectId> without_repeats(std::string_view type, std::span<const ObjectId> objects);

 private:
  struct Definitions {
    const Method* method;
    Body body;
    absl::flat_hash_map<ValueId, std::vector<const Statement*>> statements;
    absl::flat_hash_map<ValueId, std::vector<std::string_view>> given;  // the types of parameters and caught values
  };

  const Definitions* definitions_in(const Method& method);  // null if it cannot be lowered
  void add_types(const MethodValues& local, std::vector<std::string>& types);
  std::string common_supertype(const std::string& a, const std::string& b);
  bool is_within(std::string_view type, std::string_view of) {
    return hierarchy_.is_subtype(type, of) == Subtype::kYes;
  }
  bool has_exact_type(ObjectId object);
  bool is_plain_lambda(ObjectId object);

  const Program& program_;
  Hierarchy& hierarchy_;
  std::optional<Definitions> last_;  // reports ask about one method's variables in a row
  absl::flat_hash_map<ObjectId, bool> is_plain_lambda_;
};

}  // namespace jpta::query
