// Holds the CFL solver against the Andersen baseline. Both compute the least solution of the same rules and share no
// solving logic, so any difference is a bug in one of them. An answer refined by contexts must lie within that
// solution. Both solve the graph that `--fields` chooses.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "pag/solving/solver.h"
#include "query/results.h"
#include "query/selectors/selectors.h"

namespace jpta::query {

class View;

struct Disagreement {
  NodeId node;
  std::vector<ObjectId> only_first, only_second;  // ascending
};

// In the order of `nodes`. The solvers must be of one graph.
std::vector<Disagreement> compare_solvers(Solver& first, Solver& second, std::span<const NodeId> nodes);

// A node's objects, ascending; nothing if it could not be refined.
using Refine = std::function<std::optional<std::vector<ObjectId>>(NodeId node)>;

// The nodes whose refined sets have objects that `bound` lacks, as `only_first`.
std::vector<Disagreement> find_excess(const Refine& refine, Solver& bound, std::span<const NodeId> nodes);

// Compares every value and result of the methods, and the static fields.
api::Check check(View& view, const Selectors::Members& members);

}  // namespace jpta::query
