// RapidCheck properties as GoogleTest assertions.
#pragma once

#include <cstdint>
#include <functional>

#include "pag/graph.h"

namespace jpta::test {

// Runs `property`, which uses GoogleTest's assertions, on random seeds and growing sizes from 0 to 100, and fails with
// the smallest case that it finds. The runs are the same every time, unless RC_PARAMS is set: for a longer search,
// RC_PARAMS="max_success=10000".
void for_all_seeds(const std::function<void(std::uint64_t seed, std::uint32_t size)>& property);

// The same, on random graphs. The seed is for the property's own choices.
void for_all_graphs(const std::function<void(const Graph& graph, std::uint64_t seed)>& property);

}  // namespace jpta::test
