// Makes the routines of one program's methods, and leads back from their names to its classes.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <memory>

#include "flow/callees.h"
#include "flow/routine.h"

namespace jpta::flow {

class Routines {
 public:
  Routines(const Program& program, Hierarchy& hierarchy, const ModelSet& models, Names& names);

  const std::shared_ptr<const Routine>& of(Name method);
  Name name_of(const Method& method);
  const Method& method_named(Name name) const { return *methods_.at(name); }
  const Field* field_named(Name name) const;  // null for contents
  Callees& callees() { return callees_; }

 private:
  class Writer;

  Name name_of(const Field& field);

  Hierarchy& hierarchy_;
  Names& names_;
  Callees callees_;
  const Name elements_, primitive_elements_, text_;
  absl::flat_hash_map<const Member*, Name> known_;
  absl::flat_hash_map<Name, const Method*> methods_;
  absl::flat_hash_map<Name, const Field*> fields_;
  absl::node_hash_map<Name, std::shared_ptr<const Routine>> routines_;
};

}  // namespace jpta::flow
