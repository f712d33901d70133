// The calls that could run a procedure for some receiver, read from the graph's tables without a solver.
#pragma once

#include <cstddef>

#include "pag/graph.h"

namespace jpta::flow {

inline std::size_t count_possible_calls(const Graph& graph, ProcedureId procedure) {
  std::size_t count = graph.calls_naming(procedure).size();
  for (TableId table : graph.tables_naming(procedure)) count += graph.calls_through(table).size();
  return count;
}

// kNone if there are none or several.
inline CallId only_call_of(const Graph& graph, ProcedureId procedure) {
  CallId only = kNone;
  if (count_possible_calls(graph, procedure) == 1) {
    graph.for_each_possible_call(procedure, [&](CallId call) { only = call; });
  }
  return only;
}

}  // namespace jpta::flow
