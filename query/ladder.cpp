#include "query/ladder.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <iterator>

#include "cfl/witness.h"

namespace jpta::query {
namespace {

using api::Precision;

std::vector<ObjectId> union_of(Solver& solver, const Holders& holders) {
  std::vector<SetId> sets;
  for (NodeId node : holders.nodes) sets.push_back(solver.points_to(node));
  for (const auto& [object, slot] : holders.cells) sets.push_back(solver.slot_points_to(object, slot));
  return solver.sets().objects(solver.sets().unite(sets));
}

}  // namespace

Ladder::Ladder(Workspace& workspace, const Graph& graph, Narrow narrow)
    : workspace_(workspace), graph_(graph), narrow_(std::move(narrow)) {}

Precision Ladder::base_level() const {
  return workspace_.options.fields == api::Fields::kBased ? Precision::kFieldBased : Precision::kFieldSensitive;
}

bool Ladder::refines(Precision reached) const {
  const api::Options& options = workspace_.options;
  return !uses_andersen() && options.context && options.budget != 0 && reached == Precision::kFieldSensitive;
}

// The baseline is there to be compared with, so it is never cut short.
void Ladder::stop_if_late() const {
  if (attempted_ && *attempted_ != Precision::kFieldBased && !uses_andersen() && workspace_.is_late()) throw GaveUp{};
}

Held Ladder::points_to(const Holders& holders) {
  if (holders.nodes.empty() && holders.cells.empty()) return {.precision = level()};
  if (level() == Precision::kContextSensitive) return narrowed_points_to(holders);
  if (level() == Precision::kFieldSensitive) {
    return {uses_andersen() ? union_of(andersen(), holders) : union_of(demand_solver(), holders), level()};
  }
  std::vector<FieldId> slots;
  for (const auto& [object, slot] : holders.cells) slots.push_back(slot);
  return {field_based().points_to(holders.nodes, slots), level()};
}

// A cell is asked about for all times, so nothing in it is overwritten.
Held Ladder::narrowed_points_to(const Holders& holders) {
  Held held = refined_points_to(holders);
  if (!workspace_.options.flow || !holders.cells.empty()) return held;
  try {
    narrow_(holders.nodes, held);
  } catch (const GaveUp&) {  // the answer with contexts stands
  }
  return held;
}

Held Ladder::refined_points_to(const Holders& holders) {
  stop_if_late();
  context::ContextQuery query = with_contexts(holders);
  query.needs_contexts = holders.needs_contexts;
  std::optional<std::vector<context::Piece>> pieces = context_solver().points_to(query, workspace_.budget);
  if (!pieces) throw GaveUp{};
  std::vector<SetId> parts;
  for (context::Piece piece : *pieces) parts.push_back(piece.objects);
  ObjectSets& sets = demand_solver().sets();
  if (!holders.needs_contexts) pieces->clear();
  return {sets.objects(sets.unite(parts)), Precision::kContextSensitive, std::move(*pieces)};
}

context::ContextQuery Ladder::with_contexts(const Holders& holders) {
  absl::flat_hash_map<ObjectId, std::vector<context::ContextId>> contexts;
  for (context::Piece piece : holders.bases) {
    for (ObjectId base : demand_solver().sets().objects(piece.objects)) contexts[base].push_back(piece.context);
  }
  context::ContextQuery query{holders.nodes};
  for (const auto& [object, slot] : holders.cells) {
    const auto found = contexts.find(object);
    if (found == contexts.end()) {
      query.cells.push_back({object, slot});
    } else {
      for (context::ContextId made_in : found->second) query.cells.push_back({object, slot, made_in});
    }
  }
  return query;
}

std::vector<NodeId> Ladder::nodes_holding(std::span<const ObjectId> ascending_objects) {
  if (ascending_objects.empty()) return {};
  if (level() == Precision::kFieldBased) return field_based().flows_to(ascending_objects);
  if (!uses_andersen()) return demand_solver().flows_to(ascending_objects).nodes;
  Andersen& solver = andersen();
  const SetId wanted = solver.sets().from_sorted(ascending_objects);
  std::vector<NodeId> nodes;
  for (NodeId node : graph_.data().nodes.ids()) {
    if (solver.sets().intersects(solver.points_to(node), wanted)) nodes.push_back(node);
  }
  return nodes;
}

std::vector<Path> Ladder::witnesses(const Holders& holders, std::span<const ObjectId> ascending_objects) {
  if (level() != Precision::kContextSensitive) return unmatched_witnesses(holders, ascending_objects);
  const SetId objects = demand_solver().sets().from_sorted(ascending_objects);
  std::optional<std::vector<Path>> paths =
      context_solver().witnesses(with_contexts(holders), objects, workspace_.budget);
  if (!paths) throw GaveUp{};
  return std::move(*paths);
}

// Each object's path leads to the first holder that has it.
std::vector<Path> Ladder::unmatched_witnesses(const Holders& holders, std::span<const ObjectId> ascending_objects) {
  DemandSolver& solver = demand_solver();
  ObjectSets& sets = solver.sets();
  std::vector<Path> paths(ascending_objects.size());
  SetId remaining = sets.from_sorted(ascending_objects);
  const auto search_from = [&](SetId held, auto... holder) {
    const SetId found = sets.intersect(held, remaining);
    if (found == kEmptySet) return;
    std::vector<Path> its_paths = jpta::witnesses(graph_, solver, found, holder...);
    std::size_t next = 0;
    for (ObjectId object : sets.objects(found)) {
      paths[std::ranges::lower_bound(ascending_objects, object) - ascending_objects.begin()] =
          std::move(its_paths[next++]);
    }
    remaining = sets.subtract(remaining, found);
  };
  for (NodeId node : holders.nodes) search_from(solver.points_to(node), node);
  for (const auto& [base, slot] : holders.cells) search_from(solver.slot_points_to(base, slot), base, slot);
  return paths;
}

std::vector<ObjectId> Ladder::shared(const Held& first, const Held& second) {
  if (!first.pieces.empty() && !second.pieces.empty()) {
    return demand_solver().sets().objects(context_solver().shared(first.pieces, second.pieces));
  }
  std::vector<ObjectId> both;
  std::ranges::set_intersection(first.objects, second.objects, std::back_inserter(both));
  return both;
}

void Ladder::add_in_any_context(Held& held, std::span<const ObjectId> ascending_objects) {
  if (!held.pieces.empty()) {
    held.pieces.push_back({context::kAnyContext, demand_solver().sets().from_sorted(ascending_objects)});
  }
  std::vector<ObjectId> all;
  std::ranges::set_union(held.objects, ascending_objects, std::back_inserter(all));
  held.objects = std::move(all);
}

DemandSolver& Ladder::demand_solver() {
  if (!demand_solver_) {
    demand_solver_ = std::make_unique<DemandSolver>(graph_, [this] {
      workspace_.report("searching the graph");
      stop_if_late();
    });
  }
  return *demand_solver_;
}

context::ContextSolver& Ladder::context_solver() {
  if (!context_solver_)
    context_solver_ = std::make_unique<context::ContextSolver>(graph_, demand_solver(), context::limits_for(graph_));
  return *context_solver_;
}

FieldBased& Ladder::field_based() {
  if (!field_based_) field_based_ = std::make_unique<FieldBased>(graph_);
  return *field_based_;
}

Andersen& Ladder::andersen() {
  if (!andersen_) {
    andersen_ = std::make_unique<Andersen>(graph_, Andersen::Scope::kWholeGraph,
                                           [this] { workspace_.report("running Andersen's analysis"); });
  }
  return *andersen_;
}

std::size_t Ladder::visited_nodes() const {
  return (demand_solver_ ? demand_solver_->visited_nodes() : 0) + (andersen_ ? andersen_->visited_nodes() : 0);
}

std::size_t Ladder::visited_points() const { return context_solver_ ? context_solver_->visited_points() : 0; }

}  // namespace jpta::query
