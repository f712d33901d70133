// The rules for gets, puts and virtual calls: given objects at a statement's base, the edges that then hold.
//
// An edge for each pair of statement and object would be quadratic. But many bases receive the very same set, so the
// statements that see one set share a junction: n statements over m objects, or m targets, take n + m edges.
//
// Invariant: a junction joins only statements that each have all its cells or targets, so it adds no flow.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <span>
#include <vector>

#include "cfl/derived_graph.h"
#include "pag/graph.h"
#include "pag/sets/object_sets.h"

namespace jpta {

// kNone for a call on null, or one that Graph::restricted_to has emptied.
inline NodeId receiver_of(const Call& call) { return call.arguments.empty() ? NodeId{kNone} : call.arguments.front(); }

// The inverse of Graph::for_each_slot: calls visit(FieldId) for each field whose gets, or puts, touch that slot.
template <typename Visit>
void for_each_field_touching(const Graph& graph, ObjectId object, FieldId slot, bool is_put, Visit visit) {
  const auto consider = [&](FieldId field) {
    bool touches = false;
    graph.for_each_slot(object, field, is_put, [&](Slot touched) { touches |= touched.field == slot; });
    if (touches) visit(field);
  };
  if (slot == (is_put ? kUnknownWritten : kUnknownRead)) {
    for (FieldId field : IdRange<FieldId>{0, graph.data().field_count}) consider(field);
  } else {
    consider(slot);
    consider(kAnyField);
  }
}

// Where a virtual call sends `receivers`, sorted by target.
absl::InlinedVector<Receivers, 2> dispatch_call(ObjectSets& sets, const Call& call, SetId receivers);
// Those of them that go to `target`.
SetId receivers_of(ObjectSets& sets, const Call& call, SetId receivers, ProcedureId target);

class StatementRules {
 public:
  StatementRules(const Graph& graph, ObjectSets& sets, DerivedGraph& derived);

  void apply_access(AccessId id, SetId bases);
  // Tracked receivers go on to their targets in the forward search as well.
  void apply_call(CallId id, SetId receivers, bool are_tracked);

 private:
  // A callee's side of a call: a procedure's own vertices, or junctions that stand for several procedures.
  struct Formals {
    absl::InlinedVector<VertexId, 4> parameters;
    VertexId result = kNone;
    VertexId thrown = kNone;
  };
  enum class GroupId : std::uint32_t {};
  struct SharedDispatch {
    GroupId group = kNone;
    bool is_tracked = false;
  };

  void join_bases(VertexId value, SetId bases, FieldId field, bool is_put);
  void join_cells(VertexId value, SetId bases, FieldId field, bool is_put);
  void pass_receivers(std::span<const Receivers> targets, bool are_tracked);
  GroupId group_of(std::span<const Receivers> targets);
  void join_call(const Formals& actuals, const Formals& formals);
  template <typename CallOrProcedure>
  Formals vertices_of(const Operands& operands, const CallOrProcedure& owner);

  const Graph& graph_;
  ObjectSets& sets_;
  DerivedGraph& derived_;
  SetId opaque_objects_, jdk_objects_;

  absl::flat_hash_map<std::uint64_t, VertexId> gathers_;           // by (bases, field): the cells that gets read
  absl::flat_hash_map<std::uint64_t, VertexId> scatters_;          // by (bases, field): the cells that puts write
  absl::flat_hash_map<std::uint64_t, SharedDispatch> dispatches_;  // by (receivers, table)
  absl::flat_hash_map<std::vector<ProcedureId>, GroupId> group_ids_;
  IdVector<GroupId, Formals> groups_;
  absl::flat_hash_set<std::uint64_t> joined_targets_;  // (call, procedure)
  absl::flat_hash_set<std::uint64_t> joined_groups_;   // (call, group)
};

}  // namespace jpta
