// Who could call a procedure for some receiver, read from the graph's tables without a solver.
// DemandSolver::callers narrows these to the calls that do.
#pragma once

#include <cstdint>
#include <vector>

#include "pag/graph.h"
#include "support/sorting.h"

namespace jpta {

struct FanIn {
  std::uint32_t count = 0;    // of the calls from other procedures
  CallId only = kNone;        // of those; kNone if there are none or several
  bool is_recursive = false;  // whether it may call itself too
};

inline FanIn fan_in_of(const Graph& graph, ProcedureId procedure) {
  FanIn fan_in;
  graph.for_each_possible_call(procedure, [&](CallId call) {
    if (graph.data().calls[call].caller == procedure) {
      fan_in.is_recursive = true;
    } else {
      fan_in.only = ++fan_in.count == 1 ? call : CallId{kNone};
    }
  });
  return fan_in;
}

// Its own calls of itself included. It does not go through them, so it is cheap for `toString` too.
inline std::size_t count_possible_calls(const Graph& graph, ProcedureId procedure) {
  std::size_t count = graph.calls_naming(procedure).size();
  for (TableId table : graph.tables_naming(procedure)) count += graph.calls_through(table).size();
  return count;
}

// Sorted, each once.
inline std::vector<CallId> possible_calls(const Graph& graph, ProcedureId procedure) {
  std::vector<CallId> calls;
  graph.for_each_possible_call(procedure, [&](CallId call) { calls.push_back(call); });
  sort_unique(calls);
  return calls;
}

}  // namespace jpta
