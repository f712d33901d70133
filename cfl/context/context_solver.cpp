#include "cfl/context/context_solver.h"

#include <algorithm>

#include "cfl/context/matched_paths.h"
#include "cfl/context/refinement.h"

namespace jpta::context {
namespace {

constexpr std::uint64_t kLocalSteps = 3000;
constexpr std::size_t kSmallSlice = 10'000, kVastSlice = 500'000;  // values

constexpr ContextLimits kWideLimits{.bits = 14,
                                    .hub_objects = 64,
                                    .gets = 256,
                                    .objects_with_contexts = 16,
                                    .few_receivers = 16,
                                    .few_callers = 16,
                                    .short_way = 48,
                                    .variety = 128,
                                    .collection_variety = 2048,
                                    .counts_real_callers = true};
constexpr ContextLimits kNarrowLimits{.most_objects = 64};

bool finishes(Refinement& refinement, const ContextQuery& query, Budget& budget, std::vector<PointId>& goals) {
  goals.clear();
  for (NodeId node : query.nodes) goals.push_back(refinement.point(node, kAnyContext));
  for (const ContextCell& cell : query.cells) goals.push_back(refinement.point(cell));
  std::erase(goals, PointId{kNone});
  return goals.empty() || refinement.run(budget, query.needs_contexts ? std::span<PointId>() : std::span(goals));
}

}  // namespace

ContextSolver::ContextSolver(const Graph& graph, DemandSolver& coarse)
    : graph_(graph), coarse_(coarse), contexts_(graph) {
  tiers_.push_back({kWideLimits, SliceGauge(graph, coarse, kSmallSlice, kWideLimits.hub_objects)});
  tiers_.push_back({{}, SliceGauge(graph, coarse, kVastSlice, ContextLimits().hub_objects)});
  tiers_.push_back({kNarrowLimits});
}

ContextSolver::ContextSolver(const Graph& graph, DemandSolver& coarse, ContextLimits limits)
    : graph_(graph), coarse_(coarse), contexts_(graph) {
  tiers_.push_back({limits});
}

ContextSolver::~ContextSolver() = default;

ContextSolver::Tier& ContextSolver::tier_of(const ContextQuery& query) {
  std::vector<SliceVertex> starts;
  for (NodeId node : query.nodes) starts.push_back({node});
  for (const ContextCell& cell : query.cells) starts.push_back({kNone, cell.object, cell.slot});
  return *std::ranges::find_if(tiers_, [&](Tier& tier) { return !tier.gauge || tier.gauge->is_small(starts); });
}

Refinement& ContextSolver::started(const Tier& tier, std::unique_ptr<Refinement>& refinement) {
  if (!refinement) refinement = std::make_unique<Refinement>(graph_, coarse_, contexts_, tier.limits);
  return *refinement;
}

void ContextSolver::drop(std::unique_ptr<Refinement>& refinement) {
  if (refinement) dropped_points_ += std::exchange(refinement, nullptr)->network().points.size();
}

// A tier's queries share one worklist, so one that ran out of budget would hold up the rest. They get a short try
// apart.
Refinement* ContextSolver::solve(const ContextQuery& query, Budget& budget, std::vector<PointId>& goals) {
  Tier& tier = tier_of(query);
  try {
    if (tier.is_overdue) {
      Budget local{std::min(budget.steps, kLocalSteps), budget.is_late};
      if (finishes(started(tier, tier.local), query, local, goals)) return tier.local.get();
      drop(tier.local);
      if (tier.main->network().points.size() > tier.limits.points) drop(tier.main);
    }
    tier.is_overdue = !finishes(started(tier, tier.main), query, budget, goals);
    return tier.is_overdue ? nullptr : tier.main.get();
  } catch (...) {  // from the demand solver's heartbeat, in the middle of a rule
    drop(tier.local);
    drop(tier.main);
    tier.is_overdue = false;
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
  std::size_t points = dropped_points_;
  for (const Tier& tier : tiers_) {
    if (tier.main) points += tier.main->network().points.size();
    if (tier.local) points += tier.local->network().points.size();
  }
  return points;
}

}  // namespace jpta::context
