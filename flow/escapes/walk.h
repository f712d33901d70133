// Follows the objects of one allocation through one call of their method, and on into its callers.
//
// It solves the rules of pag/graph.h on demand, on a copy of each procedure for each call (a frame). An object is
// followed forwards. Where it is stored, the base is *wanted*: that is searched backwards, and each allocation found is
// followed in turn. So all that is followed may hold the first object, and the walk can stop at the first escape root
// that either direction meets. It asks the solver only about calls, static fields and keys that are looked up.
//
// Invariant: in a complete walk, every object from which a run can reach the first one has been followed everywhere.
#pragma once

#include "cfl/demand_solver.h"
#include "flow/escapes/escape.h"

namespace jpta::flow {

// `made` is the node that the allocation puts `object` in. The result does not depend on earlier walks.
Escape walk_escape(const Program& program, DemandSolver& solver, EscapeRoots& roots, ObjectId object, NodeId made);

}  // namespace jpta::flow
