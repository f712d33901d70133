#include "query/answers/seen_code.h"

#include <algorithm>
#include <deque>

#include "cfl/context/slices.h"

namespace jpta::query {
namespace {

constexpr std::size_t kLongestSearchForSeenCode = 2000;  // edges

bool is_state_of_unseen_code(const View& view, context::SliceVertex vertex) {
  if (vertex.node == kNone) return vertex.slot == kUnknownRead;
  const NodeInfo& info = view.legend().nodes[vertex.node];
  return info.gap != kNone || info.role != NodeInfo::Role::kLocal;
}

}  // namespace

std::vector<ObjectId> arriving_through_seen_code(View& view, const Evaluated& value) {
  const bool is_on_demand = view.workspace().options.solver == api::SolverKind::kCfl;
  if (value.gaps.empty() || !is_on_demand || value.held.precision > api::Precision::kFieldSensitive) return {};
  std::deque<context::SliceVertex> open;
  for (NodeId node : value.holders.nodes) open.push_back({node});
  for (const auto& [object, slot] : value.holders.cells) open.push_back({kNone, object, slot});

  std::vector<ObjectId> found;
  absl::flat_hash_set<context::SliceVertex> seen;
  for (std::size_t edges = 0; !open.empty() && !view.workspace().is_late(); open.pop_front()) {
    const context::SliceVertex vertex = open.front();
    if (is_state_of_unseen_code(view, vertex) || !seen.insert(vertex).second) continue;
    for (const Edge& edge : vertex.node != kNone ? view.graph().in_edges(vertex.node) : std::span<const Edge>()) {
      if (edge.kind != EdgeKind::kNew || view.legend().objects[edge.object()].gap != kNone) continue;
      if (std::ranges::binary_search(value.held.objects, edge.object())) found.push_back(edge.object());
    }
    if (edges >= kLongestSearchForSeenCode) continue;
    const auto sources = context::sources_of(view.graph(), view.ladder().demand_solver(), vertex, /*deciders=*/false);
    edges += sources.size();
    open.insert(open.end(), sources.begin(), sources.end());
  }
  sort_unique(found);
  return found;
}

}  // namespace jpta::query
