// Follows one object forwards, or one value backwards, through a complete graph for a short way. It applies the rules
// of graph.h with every possible call taken, so what it finds contains what a solver would.
//
// Invariant: an answer is whole or absent. It is absent after a few dozen steps, at an opaque object and in a cycle.
#pragma once

#include <absl/container/node_hash_map.h>

#include <optional>
#include <vector>

#include "pag/graph.h"
#include "pag/groups.h"

namespace jpta {

class Tracer {
 public:
  // The filters' types and the tables must be sorted. Statements that are added later are not seen.
  explicit Tracer(const GraphData& graph);

  const std::optional<std::vector<ObjectId>>& objects_in(NodeId node);
  const std::optional<std::vector<AccessId>>& accesses_to(ObjectId object);  // those whose base may hold it

  // The node that this one always equals, as far as the parameters of inlined models lead.
  NodeId argument_behind(NodeId node) const;
  std::span<const std::uint32_t> allocations_into(NodeId node) const { return allocations_into_[node]; }
  std::span<const std::uint32_t> assignments_into(NodeId node) const { return assignments_into_[node]; }

 private:
  class Walk;

  void step_back(NodeId node, Walk& walk);
  void step_on(NodeId node, TypeId type, Walk& walk);
  void enter(const Call& call, NodeId argument, TypeId type, Walk& walk) const;
  void cross_heap(const FieldAccess& access, Walk& walk);
  void for_each_caller(ProcedureId procedure, Walk& walk, auto visit) const;

  const GraphData& graph_;
  Groups<NodeId, std::uint32_t> allocations_into_, assignments_into_, assignments_from_;
  Groups<ObjectId, NodeId> allocations_of_;
  Groups<NodeId, AccessId> accesses_at_;
  Groups<NodeId, CallId> calls_at_;
  Groups<ProcedureId, CallId> calls_naming_;
  Groups<ProcedureId, TableId> tables_naming_;
  Groups<TableId, CallId> calls_through_;

  absl::node_hash_map<NodeId, std::optional<std::vector<ObjectId>>> objects_;
  absl::node_hash_map<ObjectId, std::optional<std::vector<AccessId>>> accesses_;
  int depth_ = 0;
};

}  // namespace jpta
