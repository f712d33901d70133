// What holds of a field for all objects: which methods store to it, whether anything else can, and whether its default
// value can be read. The graph has no edge for a store of null, so stores are looked for in the bytecode.
//
// Invariant: every answer errs towards null.
#pragma once

#include <absl/container/flat_hash_set.h>
#include <absl/container/node_hash_map.h>

#include <optional>
#include <string_view>
#include <vector>

#include "cfl/demand_solver.h"
#include "flow/nulls/body.h"
#include "flow/nulls/footprints.h"

namespace jpta::flow {

class NullFields {
 public:
  struct Facts {
    std::vector<const Method*> writers;  // those in scope, by class
    std::string_view forgery;            // how else it may be written: "may be set by reflection"
    bool is_cloned = false;              // so a store to one object may show in another
    bool is_initialized = false;         // only its own initializers can read its default value
  };

  // Without a solver, unseen code is taken to reach whatever its types allow.
  NullFields(const Program& program, Hierarchy& hierarchy, Footprints& footprints, DemandSolver* solver);

  const Facts& of(const Field& field);
  bool has_unseen_makers() const { return has_unseen_makers_; }
  bool is_made_unseen(ObjectId object) const;  // so perhaps with no constructor

 private:
  void index_classes();
  void scan(const Class& type);
  std::string_view forgery_of(const Field& field, Facts& facts);
  bool has_other_puts(const Field& field, Facts& facts) const;
  bool is_reached_by_unseen_code(const Field& field);
  bool is_initialized(const Field& field);

  const Program& program_;
  Hierarchy& hierarchy_;
  Footprints& footprints_;
  DemandSolver* solver_;
  bool has_callers_ = false, has_unseen_makers_ = false;
  CallEffects forgeries_;  // all that some modelled method in scope has
  bool sets_null_literal_ = false;
  absl::flat_hash_set<const Class*> modelled_, scanned_;
  absl::flat_hash_set<const Class*> reflecting_;  // in the graph, their reflective stores look like their plain ones
  std::vector<const Class*> finalized_;
  absl::flat_hash_set<std::string_view> set_by_handles_;
  absl::flat_hash_map<std::string_view, std::vector<const Class*>> mentions_;  // by the name of a field
  absl::flat_hash_map<const Field*, std::vector<const Method*>> writers_;
  std::optional<absl::flat_hash_set<FieldId>> open_fields_;
  absl::node_hash_map<const Field*, Facts> facts_;
};

// Whether every run of the field's initializers assigns it before other code can read it (initializers.cpp).
bool is_assigned_in_time(const Field& field, Footprints& footprints);

}  // namespace jpta::flow
