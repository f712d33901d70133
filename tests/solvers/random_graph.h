// Random graphs that use every feature of pag/graph.h, for testing solvers against each other.
#pragma once

#include <cstdint>

#include "pag/graph.h"

namespace jpta::test {

struct GraphShape {
  std::uint32_t statements = 40;  // the numbers of nodes, procedures and allocated objects follow from it
  // Objects that are never allocated, between those that are, so that small sets span several blocks of bits.
  std::uint32_t padding = 0;
  // Statements name only their own procedure's nodes and ownerless ones, as in a graph that is built from bytecode.
  bool is_scoped = false;
};

// The same seed and shape give the same graph on every platform. It passes check_invariants.
GraphData random_graph(std::uint64_t seed, const GraphShape& shape);

}  // namespace jpta::test
