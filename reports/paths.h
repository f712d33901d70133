// Pairs each object of an answer with the paths that explain it.
#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "query/results.h"

namespace jpta::reports {

// Valid as long as the explanations.
class PathsByObject {
 public:
  explicit PathsByObject(std::span<const api::Explanation> explanations) {
    for (const api::Explanation& explanation : explanations) {
      paths_[explanation.object->id].emplace_back(explanation.steps);
    }
  }

  // One path in a points-to answer, two in an alias answer, none if nothing was explained.
  std::span<const std::span<const api::Step>> of(const api::Object& object) const {
    const auto found = paths_.find(object.id);
    if (found == paths_.end()) return {};
    return found->second;
  }

 private:
  std::map<std::string_view, std::vector<std::span<const api::Step>>> paths_;
};

}  // namespace jpta::reports
