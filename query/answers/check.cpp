#include "query/answers/check.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "query/views/view.h"

namespace jpta::query {
namespace {

std::vector<NodeId> nodes_to_compare(const View& view, const Selectors::Members& members) {
  std::vector<NodeId> nodes;
  for (const Method* method : members.methods) {
    const ProcedureId procedure = view.procedure_of(*method);
    if (procedure == kNone) continue;
    for (NodeId node : view.legend().procedures[procedure].value_nodes()) nodes.push_back(node);
    if (const NodeId result = view.graph().data().procedures[procedure].result; result != kNone)
      nodes.push_back(result);
  }
  for (const Field* field : members.fields) {
    const auto found = view.legend().static_fields.find(field);
    if (found != view.legend().static_fields.end()) nodes.push_back(found->second);
  }
  return nodes;
}

// A temporary has no selector, and goes by its name in `--report graph`.
std::string selector_of(View& view, NodeId node) {
  Selectors& selectors = view.workspace().selectors;
  if (const Field* field = view.describer().static_field_at(node)) return selectors.spell(*field);
  const Method& method = *view.legend().procedures[view.graph().data().nodes[node]].method;
  for (const Variable& variable : selectors.variables(method)) {
    const std::vector<NodeId> nodes = view.nodes_of(variable.values);
    if (std::ranges::find(nodes, node) != nodes.end()) return variable.selector;
  }
  return fmt::format("{}:%{}", selectors.spell(method), index_of(view.describer().value_at(node).value));
}

std::vector<Disagreement> find_disagreements(View& view, std::span<const NodeId> nodes) {
  Ladder& ladder = view.ladder();
  BaseSolver& base = ladder.base();
  std::vector<Disagreement> all = compare_solvers(base.demand_solver(), base.andersen(), nodes);
  if (!ladder.refines(ladder.level())) return all;
  const Refine refine = [&](NodeId node) {
    view.workspace().start_question();  // each value has a budget of its own
    return ladder.attempt(api::Precision::kContextSensitive, [&] { return ladder.points_to({{node}}).objects; });
  };
  std::ranges::move(find_excess(refine, base.andersen(), nodes), std::back_inserter(all));
  return all;
}

}  // namespace

api::Check check(View& view, const Selectors::Members& members) {
  const std::vector<NodeId> nodes = nodes_to_compare(view, members);
  api::Check result{.compared = nodes.size()};
  for (Disagreement& each : find_disagreements(view, nodes)) {
    result.differences.push_back({selector_of(view, each.node), view.describer().objects(std::move(each.only_first)),
                                  view.describer().objects(std::move(each.only_second))});
  }
  return result;
}

}  // namespace jpta::query
