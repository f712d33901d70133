#include "query/listings/alias_groups.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <utility>

#include "query/answers/alias.h"

namespace jpta::query {
namespace {

using ValueComponents = boost::disjoint_sets_with_storage<>;

// Returns the objects that two values or more hold, each with one of those values.
std::vector<std::pair<ObjectId, std::size_t>> join_by_objects(const SetCatalog& catalog,
                                                              std::span<const api::Holding> values,
                                                              ValueComponents& components) {
  struct Holder {
    std::size_t first;
    bool is_shared = false;
  };
  absl::flat_hash_map<ObjectId, Holder> holders;
  std::vector<std::pair<ObjectId, std::size_t>> shared;
  for (std::size_t value = 0; value < values.size(); ++value) {
    for (ObjectId object : catalog.objects(values[value].set)) {
      Holder& holder = holders.try_emplace(object, Holder{value}).first->second;
      if (holder.first == value) continue;
      components.union_set(holder.first, value);
      if (!std::exchange(holder.is_shared, true)) shared.emplace_back(object, value);
    }
  }
  std::ranges::sort(shared);
  return shared;
}

void join_by_families(const SetCatalog& catalog, std::span<const api::Holding> values, ValueComponents& components) {
  absl::flat_hash_map<FamilyId, std::vector<std::size_t>> holders;
  for (std::size_t value = 0; value < values.size(); ++value) {
    for (FamilyId family : catalog[values[value].set].families) holders[family].push_back(value);
  }
  for (const auto& [family, its_values] : holders) {
    bool overlaps = false;
    for (FamilyId other : catalog.families().overlapping(family)) {
      const auto found = holders.find(other);
      if (found == holders.end()) continue;
      overlaps = true;
      components.union_set(its_values.front(), found->second.front());
    }
    if (!overlaps) continue;
    for (std::size_t value : its_values) components.union_set(its_values.front(), value);
  }
}

// Unseen code may put any object in a value that has a gap.
void join_by_gaps(const SetCatalog& catalog, std::span<const api::Holding> values, ValueComponents& components) {
  const auto open = std::ranges::find_if(values, [&](const auto& value) { return !catalog[value.set].gaps.empty(); });
  if (open == values.end()) return;
  for (std::size_t value = 0; value < values.size(); ++value) {
    if (!catalog.is_empty(values[value].set)) components.union_set(std::size_t(open - values.begin()), value);
  }
}

}  // namespace

std::vector<api::MayGroup> may_alias_groups(SetCatalog& catalog, std::span<const api::Holding> values) {
  if (values.size() < 2) return {};
  ValueComponents components(values.size());
  const auto shared = join_by_objects(catalog, values, components);
  join_by_families(catalog, values, components);
  join_by_gaps(catalog, values, components);

  std::vector<std::vector<std::size_t>> members(values.size());
  std::vector<std::vector<ObjectId>> objects(values.size());
  for (std::size_t value = 0; value < values.size(); ++value) members[components.find_set(value)].push_back(value);
  for (const auto& [object, value] : shared) objects[components.find_set(value)].push_back(object);
  std::vector<api::MayGroup> groups;
  for (std::size_t value = 0; value < values.size(); ++value) {
    const std::size_t root = components.find_set(value);
    if (members[root].size() < 2 || members[root].front() != value) continue;
    groups.push_back({members[root], catalog.add(objects[root])});
  }
  return groups;
}

std::vector<std::vector<std::size_t>> must_alias_groups(const Program& program, const SetCatalog& catalog,
                                                        std::span<const api::Holding> values,
                                                        std::span<const std::optional<ValueAtPoint>> identities) {
  std::map<std::uint32_t, std::vector<std::size_t>> by_definition;
  std::map<ObjectId, std::vector<std::size_t>> by_object;
  for (std::size_t value = 0; value < values.size(); ++value) {
    const std::vector<ObjectId> objects = catalog.objects(values[value].set);
    if (objects.empty()) continue;
    if (identities[value]) by_definition[identities[value]->value].push_back(value);
    if (objects.size() == 1 && is_singular(program, objects.front())) by_object[objects.front()].push_back(value);
  }
  std::vector<std::vector<std::size_t>> groups;
  for (const auto& [object, group] : by_object) groups.push_back(group);
  for (const auto& [definition, group] : by_definition) {
    const auto covers = [&copies = group](const auto& entry) { return std::ranges::includes(entry.second, copies); };
    if (group.size() > 1 && std::ranges::none_of(by_object, covers)) groups.push_back(group);
  }
  std::erase_if(groups, [](const auto& group) { return group.size() < 2; });
  std::ranges::sort(groups);
  return groups;
}

}  // namespace jpta::query
