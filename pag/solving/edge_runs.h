// Parts of a node's edges, found without a scan: a constructor's `this` has an edge for each of its callers.
//
// Invariant: a Graph lists each node's puts and gets after all its other edges.
#pragma once

#include <algorithm>
#include <span>

#include "pag/graph.h"

namespace jpta {

inline std::span<const Edge> accesses_among(std::span<const Edge> edges) {
  return {std::ranges::partition_point(edges, [](const Edge& edge) { return edge.kind < EdgeKind::kPut; }),
          edges.end()};
}

}  // namespace jpta
