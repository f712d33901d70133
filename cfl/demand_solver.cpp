#include "cfl/demand_solver.h"

#include <algorithm>

#include "cfl/alias_search.h"
#include "cfl/put_index.h"
#include "pag/solving/callers.h"

namespace jpta {

class DemandSolver::State {
 public:
  State(const Graph& graph, Heartbeat heartbeat, Search side)
      : graph(graph), sets(graph), search(graph, sets, std::move(heartbeat), side) {}

  SetId solve(VertexId vertex) {
    search.derived().demand(vertex);
    search.run();
    return search.derived().found(vertex);
  }

  // Valid once the procedure's callers have been searched for.
  bool has_target(CallId id, ProcedureId procedure) {
    const Call& call = graph.data().calls[id];
    if (!call.is_virtual()) return call.target == procedure;
    return receivers_of(sets, call, search.known(receiver_of(call)), procedure) != kEmptySet;
  }

  // Valid once the object's puts have been searched for.
  void append_puts_on(ObjectId object, FieldId field, std::vector<AccessId>& puts) {
    constexpr std::size_t kFewPuts = 16;
    const auto bases_of = [&](AccessId put) { return search.known(graph.data().accesses[put].base); };
    const std::span<const AccessId> all = graph.puts_of(field);
    if (all.size() <= kFewPuts || !search.has_resolved_puts(field)) {
      for (AccessId put : all) {
        if (sets.contains(bases_of(put), object)) puts.push_back(put);
      }
      return;
    }
    const auto [entry, is_new] = put_indexes.try_emplace(field);
    if (is_new) {
      for (AccessId put : all) entry->second.add(sets, put, bases_of(put));
    }
    entry->second.append_puts_on(sets, object, puts);
  }

  const Graph& graph;
  ObjectSets sets;
  AliasSearch search;
  absl::flat_hash_map<FieldId, PutIndex> put_indexes;
};

DemandSolver::DemandSolver(const Graph& graph, Heartbeat heartbeat, Search search)
    : state_(std::make_unique<State>(graph, std::move(heartbeat), search)) {}

DemandSolver::~DemandSolver() = default;

ObjectSets& DemandSolver::sets() { return state_->sets; }

std::size_t DemandSolver::visited_nodes() const { return state_->search.derived().visited_nodes(); }

SetId DemandSolver::points_to(NodeId node) { return state_->solve(state_->search.derived().vertex(node)); }

SetId DemandSolver::slot_points_to(ObjectId object, FieldId slot) {
  return state_->solve(state_->search.derived().cell(object, slot));
}

DemandSolver::Reach DemandSolver::flows_to(std::span<const ObjectId> objects) {
  std::vector<ObjectId> sorted(objects.begin(), objects.end());
  std::sort(sorted.begin(), sorted.end());
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  const SetId wanted = sets().from_sorted(sorted);
  for (ObjectId object : sorted) state_->search.track(object);
  state_->search.run(AliasSearch::Extent::kTrackedToo);

  Reach reach;
  DerivedGraph& derived = state_->search.derived();
  for (VertexId vertex : derived.vertices()) {
    const SetId held = derived.tracked(vertex);
    if (held == kEmptySet || !sets().intersects(held, wanted)) continue;
    const auto [node, object, slot] = derived.location(vertex);
    if (node != kNone) reach.nodes.push_back(node);
    if (object != kNone) reach.slots.emplace_back(object, slot);
  }
  std::sort(reach.nodes.begin(), reach.nodes.end());
  std::sort(reach.slots.begin(), reach.slots.end());
  return reach;
}

std::vector<Receivers> DemandSolver::targets(CallId id) {
  const Call& call = state_->graph.data().calls[id];
  if (!call.is_virtual()) {
    if (call.target == kNone) return {};
    return {{call.target, kEmptySet}};
  }
  if (receiver_of(call) == kNone) return {};
  const auto targets = dispatch_call(sets(), call, points_to(receiver_of(call)));
  return {targets.begin(), targets.end()};
}

std::vector<CallId> DemandSolver::callers(ProcedureId procedure) {
  state_->search.find_callers(procedure);
  state_->search.run();

  std::vector<CallId> calls = possible_calls(state_->graph, procedure);
  std::erase_if(calls, [&](CallId call) { return !state_->has_target(call, procedure); });
  return calls;
}

std::vector<AccessId> DemandSolver::writers(ObjectId object, FieldId slot) {
  state_->search.find_accesses(object, slot, /*is_put=*/true);
  state_->search.run();

  std::vector<AccessId> puts;
  for_each_field_touching(state_->graph, object, slot, /*is_put=*/true,
                          [&](FieldId field) { state_->append_puts_on(object, field, puts); });
  std::sort(puts.begin(), puts.end());
  return puts;
}

}  // namespace jpta
