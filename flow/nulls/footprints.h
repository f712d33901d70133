// Which fields a call may touch, in no order and on no particular object. Nullness asks this of nearly every call, and
// needs no more, so it reads the routines below the call and does not summarise them.
//
// Invariant: a call that reaches unknown code, or too many methods, may touch any field.
#pragma once

#include <absl/container/flat_hash_set.h>
#include <absl/container/node_hash_map.h>

#include "flow/routines.h"

namespace jpta::flow {

inline bool runs_code(const Operation& operation) {
  return operation.kind >= Operation::Kind::kCall && operation.kind <= Operation::Kind::kUnknownCall;
}

inline bool is_initializer_of(const Method& method, const Field& field) {
  return method.owner == field.owner && method.name == (field.is(kStatic) ? "<clinit>" : "<init>");
}

class Footprints {
 public:
  explicit Footprints(Routines& routines) : routines_(routines) {}

  Routines& routines() { return routines_; }
  Callees& callees() { return routines_.callees(); }
  const Routine& routine_of(const Method& method) { return *routines_.of(routines_.name_of(method)); }

  // Each is for an operation that `runs_code`.
  bool is_bounded(const Operation& call);
  bool may_write(const Operation& call, const Field& field);
  bool may_read(const Operation& call, const Field& static_field);

 private:
  struct Footprint {
    bool is_bounded = false;
    absl::flat_hash_set<const Field*> static_reads, writes;
  };

  const Footprint& of(Name method);
  Footprint trace(Name method);

  Routines& routines_;
  absl::node_hash_map<Name, Footprint> footprints_;
};

}  // namespace jpta::flow
