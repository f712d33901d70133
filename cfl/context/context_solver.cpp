#include "cfl/context/context_solver.h"

#include <algorithm>

#include "cfl/context/matched_paths.h"
#include "cfl/context/refinement.h"

namespace jpta::context {
namespace {

constexpr std::uint64_t kLocalSteps = 3000;

bool finishes(Refinement& refinement, const ContextQuery& query, Budget& budget, std::vector<PointId>& goals) {
  goals.clear();
  for (NodeId node : query.nodes) goals.push_back(refinement.point(node, kAnyContext));
  for (const ContextCell& cell : query.cells) goals.push_back(refinement.point(cell));
  std::erase(goals, PointId{kNone});
  return goals.empty() || refinement.run(budget, query.needs_contexts ? std::span<PointId>() : std::span(goals));
}

}  // namespace

ContextLimits limits_for(const Graph& graph) {
  constexpr std::size_t kSmallGraph = 10'000;  // nodes: a few hundred methods
  constexpr std::size_t kHugeGraph = 1'000'000;
  if (graph.node_count() > kHugeGraph) return {.most_objects = 64};
  if (graph.node_count() > kSmallGraph) return {};
  return {.bits = 14,
          .hub_objects = 64,
          .gets = 256,
          .objects_with_contexts = 16,
          .few_receivers = 16,
          .few_callers = 16,
          .short_way = 48,
          .variety = 128,
          .collection_variety = 2048};
}

ContextSolver::ContextSolver(const Graph& graph, DemandSolver& coarse, ContextLimits limits)
    : graph_(graph),
      coarse_(coarse),
      limits_(limits),
      contexts_(graph, limits.bits),
      main_(std::make_unique<Refinement>(graph, coarse, contexts_, limits_)) {}

ContextSolver::~ContextSolver() = default;

// All queries share one worklist, so one that ran out of budget would hold up the rest. They get a short try apart.
Refinement* ContextSolver::solve(const ContextQuery& query, Budget& budget, std::vector<PointId>& goals) {
  auto drop = [&](std::unique_ptr<Refinement>& refinement) {
    if (refinement) dropped_points_ += std::exchange(refinement, nullptr)->network().points.size();
  };
  try {
    if (main_ && is_overdue_ && main_->network().points.size() > limits_.points) drop(main_);
    if (!main_ || is_overdue_) {
      if (!small_) small_ = std::make_unique<Refinement>(graph_, coarse_, contexts_, limits_);
      Budget local{std::min(budget.steps, kLocalSteps), budget.is_late};
      if (finishes(*small_, query, local, goals)) return small_.get();
      drop(small_);
    }
    is_overdue_ = !main_ || !finishes(*main_, query, budget, goals);
    return is_overdue_ ? nullptr : main_.get();
  } catch (...) {  // from the demand solver's heartbeat, in the middle of a rule
    drop(small_);
    if (main_) {
      drop(main_);
      is_overdue_ = false;
      main_ = std::make_unique<Refinement>(graph_, coarse_, contexts_, limits_);
    }
    throw;
  }
}

std::optional<std::vector<Piece>> ContextSolver::points_to(const ContextQuery& query, Budget& budget) {
  std::vector<PointId> goals;
  Refinement* refinement = solve(query, budget, goals);
  if (refinement == nullptr) return std::nullopt;
  std::vector<Piece> pieces;
  for (PointId goal : goals) {
    const Pieces& value = refinement->network().points[goal].value;
    pieces.insert(pieces.end(), value.begin(), value.end());
  }
  return pieces;
}

SetId ContextSolver::shared(std::span<const Piece> first, std::span<const Piece> second) {
  ObjectSets& sets = coarse_.sets();
  SetId both = kEmptySet;
  for (Piece a : first) {
    for (Piece b : second) {
      if (contexts_.are_compatible(a.context, b.context)) both = sets.unite(both, sets.intersect(a.objects, b.objects));
    }
  }
  return both;
}

std::optional<std::vector<Path>> ContextSolver::witnesses(const ContextQuery& query, SetId objects, Budget& budget) {
  std::vector<PointId> goals;
  Refinement* refinement = solve(query, budget, goals);
  if (refinement == nullptr) return std::nullopt;
  return matched_paths(graph_, coarse_, *refinement, goals, objects);
}

std::size_t ContextSolver::visited_points() const {
  return dropped_points_ + (main_ ? main_->network().points.size() : 0) +
         (small_ ? small_->network().points.size() : 0);
}

}  // namespace jpta::context
