// Strongly connected components, by which solvers order their work.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace jpta {

using Arc = std::pair<std::uint32_t, std::uint32_t>;

// Numbers each vertex's component, from 0, so that no arc leads to a lower number. Linear, and not recursive.
std::vector<std::uint32_t> topological_components(std::size_t vertex_count, std::span<const Arc> arcs);

}  // namespace jpta
