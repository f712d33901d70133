// Paths whose calls and returns match: a breadth-first search back through the links of a finished refinement. From a
// point that was not refined, the path goes on as cfl/witness.h finds it.
#pragma once

#include "cfl/context/refinement.h"

namespace jpta::context {

// One for each of `objects`, in ascending order; empty where no goal holds it.
std::vector<Path> matched_paths(const Graph& graph, DemandSolver& coarse, Refinement& refinement,
                                std::span<const PointId> goals, SetId objects);

}  // namespace jpta::context
