// Holds the CFL solver against the Andersen baseline. Both compute the least solution of the same rules and share no
// solving logic, so any difference is a bug in one of them.
#pragma once

#include <span>
#include <vector>

#include "pag/solver.h"
#include "query/results.h"
#include "query/selectors.h"

namespace jpta::query {

class View;

struct Disagreement {
  NodeId node;
  std::vector<ObjectId> only_first, only_second;  // ascending
};

// In the order of `nodes`. The solvers must be of one graph.
std::vector<Disagreement> compare_solvers(Solver& first, Solver& second, std::span<const NodeId> nodes);

// Compares every value and result of the methods, and the static fields.
api::Check check(View& view, const Selectors::Members& members);

}  // namespace jpta::query
