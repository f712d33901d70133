// Context sensitivity by brute force: a copy of each procedure, and of the objects that it makes, for each string of
// calls from the roots. Strings beyond a limit are dropped and not merged, so the copy's solution is a lower bound for
// every sound analysis. It shares nothing with cfl/context/.
#pragma once

#include <cstdint>

#include "pag/graph.h"

namespace jpta::test {

// A random graph in which, as in real ones, statements keep to their procedure and each site has its own object.
GraphData random_program(std::uint64_t seed, std::uint32_t statements);

struct Clones {
  GraphData data;
  IdVector<NodeId, NodeId> original_nodes;
  IdVector<ObjectId, ObjectId> original_objects;
};

Clones clone_per_call_string(const GraphData& original, std::size_t most_procedures);

}  // namespace jpta::test
