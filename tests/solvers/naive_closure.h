// The rules of pag/graph.h, applied to every statement until nothing changes: slow, and plainly right. It uses
// neither the graph's edges nor ObjectSets, so it checks those too.
#pragma once

#include <map>
#include <set>
#include <utility>

#include "pag/graph.h"

namespace jpta::test {

struct Closure {
  using Objects = std::set<ObjectId>;

  IdVector<NodeId, Objects> nodes;
  std::map<std::pair<ObjectId, FieldId>, Objects> slots;  // those that a statement touches
  std::set<std::pair<CallId, ProcedureId>> call_graph;
  IdVector<ProcedureId, bool> live;
};

// With `only_live`, the statements of a procedure count only once a call from the roots reaches it.
Closure naive_closure(const Graph& graph, bool only_live = false);

}  // namespace jpta::test
