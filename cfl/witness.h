// Why an object is in an answer: a shortest path by which it gets there.
//
// The search runs backwards from the value, breadth first, and carries the set of objects still to be explained. It
// enters a node or a heap cell only with the objects that the solver has found there, so one search serves a whole
// answer. A put and the get that follows it have an object in common at their bases; that is not explained further.
//
// Invariant: a path starts with kNew, and depends only on the graph, the object and the value.
#pragma once

#include <vector>

#include "cfl/demand_solver.h"
#include "pag/graph.h"

namespace jpta {

struct PathStep {
  EdgeKind kind = EdgeKind::kAssign;  // kEnter and kExit stand for virtual calls too
  NodeId node = kNone;                // holds the object after the step; kNone after a put
  FilterId filter = kNone;            // of a kAssign
  CallId call = kNone;                // of a kEnter or kExit
  ProcedureId callee = kNone;         // of a kEnter or kExit
  bool is_thrown = false;             // of a kExit: the callee throws the object
  AccessId access = kNone;            // of a kPut or kGet
};

// From the allocation on. Empty if the object does not get there.
using Path = std::vector<PathStep>;

Path witness(const Graph& graph, DemandSolver& solver, ObjectId object, NodeId node);
Path witness(const Graph& graph, DemandSolver& solver, ObjectId object, ObjectId base, FieldId slot);

// The same for many objects in one search: a path for each, in the order of `solver.sets().objects(objects)`.
std::vector<Path> witnesses(const Graph& graph, DemandSolver& solver, SetId objects, NodeId node);
std::vector<Path> witnesses(const Graph& graph, DemandSolver& solver, SetId objects, ObjectId base, FieldId slot);

}  // namespace jpta
