// How text and pictures fold a long list of objects.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "query/results.h"

namespace jpta::reports {

// The commonest type first, and equally common ones by name.
inline std::vector<std::pair<std::string_view, std::size_t>> count_by_type(std::span<const api::ObjectRef> objects) {
  std::map<std::string_view, std::size_t> counts;
  for (const api::ObjectRef& object : objects) ++counts[object->type];
  std::vector<std::pair<std::string_view, std::size_t>> types(counts.begin(), counts.end());
  std::ranges::stable_sort(types, [](const auto& a, const auto& b) { return a.second > b.second; });
  return types;
}

}  // namespace jpta::reports
