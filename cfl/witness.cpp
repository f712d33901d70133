#include "cfl/witness.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "cfl/derived_graph.h"
#include "cfl/formal_index.h"
#include "cfl/statement_rules.h"

namespace jpta {
namespace {

class WitnessSearch {
 public:
  WitnessSearch(const Graph& graph, DemandSolver& solver, SetId objects)
      : graph_(graph),
        solver_(solver),
        sets_(solver.sets()),
        formals_(graph.data()),
        objects_(sets_.objects(objects)),
        paths_(objects_.size()),
        unexplained_(objects) {}

  std::vector<Path> run(Location goal) && {
    enqueue(goal, unexplained_, {});
    for (std::size_t next = 0; next < visits_.size() && unexplained_ != kEmptySet; ++next) {
      current_ = id_at<VisitId>(next);
      const Location location = visits_[current_].location;
      const SetId objects = sets_.intersect(visits_[current_].objects, unexplained_);
      if (objects == kEmptySet) continue;
      if (location.node == kNone) {
        follow_puts(location, objects);
      } else {
        follow_edges(location.node, objects);
        follow_virtual_exits(location.node, objects);
        formals_.for_each_candidate(location.node, [&](ProcedureId id, const Procedure& procedure) {
          follow_virtual_entries(location.node, objects, id, procedure.parameters);
        });
      }
    }
    return std::move(paths_);
  }

 private:
  enum class VisitId : std::uint32_t {};
  struct Visit {
    Location location;
    SetId objects;   // those for which no shorter way leads from here to the goal
    PathStep step;   // leads from here to `onward`
    VisitId onward;  // kNone at the goal
  };

  // Returns those of `objects` that are not yet in `seen`, and adds them.
  SetId take_unseen(SetId& seen, SetId objects) {
    const SetId unseen = sets_.subtract(objects, seen);
    seen = sets_.unite(seen, unseen);
    return unseen;
  }

  void enqueue(Location from, SetId objects, const PathStep& step) {
    if (objects == kEmptySet) return;
    const bool is_cell = from.node == kNone;
    const SetId held = is_cell ? solver_.slot_points_to(from.object, from.slot) : solver_.points_to(from.node);
    objects = sets_.intersect(objects, held);
    if (objects == kEmptySet) return;
    objects =
        take_unseen(is_cell ? seen_at_cells_[pair_key(from.object, from.slot)] : seen_at_nodes_[from.node], objects);
    if (objects != kEmptySet) visits_.add({from, objects, step, current_});
  }

  SetId passing(SetId objects, FilterId filter) { return filter == kNone ? objects : sets_.filter(objects, filter); }

  void finish(ObjectId object, NodeId node) {
    Path& path = paths_[std::lower_bound(objects_.begin(), objects_.end(), object) - objects_.begin()];
    if (!path.empty()) return;
    path.push_back({.kind = EdgeKind::kNew, .node = node});
    for (VisitId id = current_; visits_[id].onward != kNone; id = visits_[id].onward) path.push_back(visits_[id].step);
    unexplained_ = sets_.subtract(unexplained_, sets_.single(object));
  }

  void follow_edges(NodeId node, SetId objects) {
    for (const Edge& edge : graph_.in_edges(node)) {
      PathStep step{.kind = edge.kind, .node = node, .filter = edge.filter()};
      switch (edge.kind) {
        case EdgeKind::kNew:
          if (sets_.contains(objects, edge.object())) finish(edge.object(), node);
          break;
        case EdgeKind::kEnter:
        case EdgeKind::kExit:
          step.call = edge.call();
          step.callee = graph_.data().calls[step.call].target;
          step.is_thrown = edge.kind == EdgeKind::kExit && graph_.data().calls[step.call].thrown == node &&
                           graph_.data().procedures[step.callee].thrown == edge.node;
          [[fallthrough]];
        case EdgeKind::kAssign:
          enqueue({.node = edge.node}, passing(objects, step.filter), step);
          break;
        case EdgeKind::kGet:
          follow_get(edge.access(), objects);
          break;
        case EdgeKind::kPut:  // the node is only its base
          break;
      }
    }
  }

  void follow_get(AccessId id, SetId objects) {
    const FieldAccess& get = graph_.data().accesses[id];
    const SetId bases = solver_.points_to(get.base);
    objects = take_unseen(seen_at_gets_[pair_key(bases, get.field)], objects);
    if (objects == kEmptySet) return;
    for (ObjectId base : sets_.objects(bases)) {
      graph_.for_each_slot(base, get.field, /*is_put=*/false, [&](Slot slot) {
        enqueue({.object = base, .slot = slot.field}, objects,
                {.kind = EdgeKind::kGet, .node = get.value, .access = id});
      });
    }
  }

  void follow_puts(Location cell, SetId objects) {
    const auto [writers, is_new] = writers_.try_emplace(pair_key(cell.object, cell.slot));
    if (is_new) writers->second = solver_.writers(cell.object, cell.slot);
    for (AccessId id : writers->second) {
      const FieldAccess& put = graph_.data().accesses[id];
      graph_.for_each_slot(cell.object, put.field, /*is_put=*/true, [&](Slot slot) {
        if (slot.field != cell.slot) return;
        enqueue({.node = put.value}, passing(objects, slot.filter), {.kind = EdgeKind::kPut, .access = id});
      });
    }
  }

  void follow_virtual_exits(NodeId node, SetId objects) {
    for (CallId id : graph_.virtual_calls_at(node)) {
      const Call& call = graph_.data().calls[id];
      if (call.result != node && call.thrown != node) continue;
      for (Receivers entry : solver_.targets(id)) {
        const Procedure& callee = graph_.data().procedures[entry.target];
        PathStep step{.kind = EdgeKind::kExit, .node = node, .call = id, .callee = entry.target};
        if (call.result == node && callee.result != kNone) enqueue({.node = callee.result}, objects, step);
        step.is_thrown = true;
        if (call.thrown == node && callee.thrown != kNone) enqueue({.node = callee.thrown}, objects, step);
      }
    }
  }

  void follow_virtual_entries(NodeId node, SetId objects, ProcedureId owner, const Operands& parameters) {
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (parameters[i] != node) continue;
      const auto [callers, is_new] = callers_.try_emplace(owner);
      if (is_new) callers->second = solver_.callers(owner);
      for (CallId id : callers->second) {
        const Call& call = graph_.data().calls[id];
        if (!call.is_virtual() || i >= call.arguments.size() || call.arguments[i] == kNone) continue;
        enqueue({.node = call.arguments[i]}, i == 0 ? dispatched(call, objects, owner) : objects,
                {.kind = EdgeKind::kEnter, .node = node, .call = id, .callee = owner});
      }
    }
  }

  SetId dispatched(const Call& call, SetId receivers, ProcedureId target) {
    for (Receivers entry : dispatch_call(sets_, call, receivers)) {
      if (entry.target == target) return entry.objects;
    }
    return kEmptySet;
  }

  const Graph& graph_;
  DemandSolver& solver_;
  ObjectSets& sets_;
  FormalIndex formals_;
  std::vector<ObjectId> objects_;
  std::vector<Path> paths_;  // one for each of `objects_`
  SetId unexplained_;

  IdVector<VisitId, Visit> visits_;  // the queue, kept whole so that paths can be read back
  VisitId current_ = kNone;
  absl::flat_hash_map<NodeId, SetId> seen_at_nodes_;
  absl::flat_hash_map<std::uint64_t, SetId> seen_at_cells_;
  absl::flat_hash_map<std::uint64_t, SetId> seen_at_gets_;  // by (bases, field), since such gets read the same cells
  absl::flat_hash_map<std::uint64_t, std::vector<AccessId>> writers_;
  absl::flat_hash_map<ProcedureId, std::vector<CallId>> callers_;
};

}  // namespace

std::vector<Path> witnesses(const Graph& graph, DemandSolver& solver, SetId objects, NodeId node) {
  return WitnessSearch(graph, solver, objects).run({.node = node});
}

std::vector<Path> witnesses(const Graph& graph, DemandSolver& solver, SetId objects, ObjectId base, FieldId slot) {
  return WitnessSearch(graph, solver, objects).run({.object = base, .slot = slot});
}

Path witness(const Graph& graph, DemandSolver& solver, ObjectId object, NodeId node) {
  return witnesses(graph, solver, solver.sets().single(object), node).front();
}

Path witness(const Graph& graph, DemandSolver& solver, ObjectId object, ObjectId base, FieldId slot) {
  return witnesses(graph, solver, solver.sets().single(object), base, slot).front();
}

}  // namespace jpta
