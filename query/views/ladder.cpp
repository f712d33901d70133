#include "query/views/ladder.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <iterator>

#include "cfl/witness.h"

namespace jpta::query {

using api::Precision;

Ladder::Ladder(Workspace& workspace, const Program& program, Narrow narrow)
    : workspace_(workspace), graph_(program.graph), narrow_(std::move(narrow)), base_(workspace, program, [this] {
        workspace_.report("searching the graph");
        stop_if_late();
      }) {}

bool Ladder::refines(Precision reached) const {
  const api::Options& options = workspace_.options;
  if (workspace_.bounds.is_past(Bounds::kRefining)) return false;
  return is_on_demand() && options.context && options.budget != 0 && reached == Precision::kFieldSensitive;
}

// The solvers of the whole graph are there to be compared with, so they are never cut short.
void Ladder::stop_if_late() const {
  if (attempted_ && !is_last_resort() && is_on_demand() && workspace_.is_late()) throw GaveUp{};
}

Held Ladder::points_to(const Holders& holders) {
  if (holders.nodes.empty() && holders.cells.empty()) return {.precision = level()};
  if (level() == Precision::kContextSensitive) return narrowed_points_to(holders);
  if (!is_last_resort()) return {base_.points_to(holders.nodes, holders.cells), level()};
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
  return is_last_resort() ? field_based().flows_to(ascending_objects) : base_.nodes_holding(ascending_objects);
}

std::vector<Cell> Ladder::cells_holding(std::vector<Cell> candidates, std::span<const ObjectId> ascending_objects) {
  if (!is_last_resort()) return base_.cells_holding(std::move(candidates), ascending_objects);
  return candidates;  // a search for each would not be linear
}

std::vector<Path> Ladder::witnesses(const Holders& holders, std::span<const ObjectId> ascending_objects) {
  if (level() != Precision::kContextSensitive) return base_.witnesses(holders.nodes, holders.cells, ascending_objects);
  const SetId objects = demand_solver().sets().from_sorted(ascending_objects);
  std::optional<std::vector<Path>> paths =
      context_solver().witnesses(with_contexts(holders), objects, workspace_.budget);
  if (!paths) throw GaveUp{};
  return std::move(*paths);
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

void Ladder::keep_only(Held& held, std::vector<ObjectId> ascending_objects) {
  if (!held.pieces.empty() && ascending_objects.size() < held.objects.size()) {
    ObjectSets& sets = demand_solver().sets();
    const SetId kept = sets.from_sorted(ascending_objects);
    for (context::Piece& piece : held.pieces) piece.objects = sets.intersect(piece.objects, kept);
    std::erase_if(held.pieces, [](context::Piece piece) { return piece.objects == kEmptySet; });
  }
  held.objects = std::move(ascending_objects);
}

context::ContextSolver& Ladder::context_solver() {
  if (!context_solver_) context_solver_ = std::make_unique<context::ContextSolver>(graph_, demand_solver());
  return *context_solver_;
}

FieldBased& Ladder::field_based() {
  if (!field_based_) field_based_ = std::make_unique<FieldBased>(graph_);
  return *field_based_;
}

std::size_t Ladder::visited_points() const { return context_solver_ ? context_solver_->visited_points() : 0; }

}  // namespace jpta::query
