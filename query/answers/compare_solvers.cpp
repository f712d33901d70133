#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <iterator>

#include "query/answers/check.h"

namespace jpta::query {

std::vector<Disagreement> compare_solvers(Solver& first, Solver& second, std::span<const NodeId> nodes) {
  std::vector<Disagreement> disagreements;
  absl::flat_hash_set<std::uint64_t> equal_pairs;  // each solver numbers its sets in its own way
  for (NodeId node : nodes) {
    const SetId first_set = first.points_to(node);
    const SetId second_set = second.points_to(node);
    if (equal_pairs.contains(pair_key(first_set, second_set))) continue;
    const std::vector<ObjectId> in_first = first.sets().objects(first_set);
    const std::vector<ObjectId> in_second = second.sets().objects(second_set);
    if (in_first == in_second) {
      equal_pairs.insert(pair_key(first_set, second_set));
      continue;
    }
    Disagreement& disagreement = disagreements.emplace_back(Disagreement{node});
    std::ranges::set_difference(in_first, in_second, std::back_inserter(disagreement.only_first));
    std::ranges::set_difference(in_second, in_first, std::back_inserter(disagreement.only_second));
  }
  return disagreements;
}

std::vector<Disagreement> find_excess(const Refine& refine, Solver& bound, std::span<const NodeId> nodes) {
  std::vector<Disagreement> disagreements;
  for (NodeId node : nodes) {
    std::optional<std::vector<ObjectId>> objects = refine(node);
    if (!objects) continue;
    const SetId allowed = bound.points_to(node);
    std::erase_if(*objects, [&](ObjectId object) { return bound.sets().contains(allowed, object); });
    if (!objects->empty()) disagreements.push_back({node, std::move(*objects)});
  }
  return disagreements;
}

}  // namespace jpta::query
