#include "query/listings/alias_groups.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <set>
#include <utility>

#include "query/answers/alias.h"

namespace jpta::query {
namespace {

using Positions = absl::InlinedVector<std::size_t, 4>;  // among a method's values

class ValueComponents {
 public:
  ValueComponents(const TypeCatalog& types, std::span<const api::Holding> values)
      : types_(types), values_(values), sets_(values.size()) {}

  std::size_t root_of(std::size_t value) { return sets_.find_set(value); }

  void join(const Positions& values) {
    for (std::size_t value : values) sets_.union_set(values.front(), value);
  }

  // Each of the first with each of the second, where their types overlap.
  void join_by_type(const Positions& first, const Positions& second) {
    const ByType others = by_type(second);
    std::set<std::optional<std::size_t>> joined;
    for (const auto& [type, values] : by_type(first)) {
      bool overlaps = false;
      for (const auto& [other_type, other_values] : others) {
        if (!types_.overlap(type, other_type)) continue;
        if (!std::exchange(overlaps, true)) join(values);
        if (joined.insert(other_type).second) join(other_values);
        sets_.union_set(values.front(), other_values.front());
      }
    }
  }

 private:
  using ByType = std::map<std::optional<std::size_t>, Positions>;

  ByType by_type(const Positions& values) const {
    ByType groups;
    for (std::size_t value : values) groups[values_[value].type].push_back(value);
    return groups;
  }

  const TypeCatalog& types_;
  std::span<const api::Holding> values_;
  boost::disjoint_sets_with_storage<> sets_;
};

// The objects that two values or more hold, with those values.
absl::flat_hash_map<ObjectId, Positions> holders_of_shared(const SetCatalog& catalog,
                                                           std::span<const api::Holding> values) {
  absl::flat_hash_map<ObjectId, Positions> holders;
  for (std::size_t value = 0; value < values.size(); ++value) {
    for (ObjectId object : catalog.objects(values[value].set)) holders[object].push_back(value);
  }
  absl::erase_if(holders, [](const auto& entry) { return entry.second.size() < 2; });
  return holders;
}

void join_by_families(const SetCatalog& catalog, std::span<const api::Holding> values, ValueComponents& components) {
  absl::flat_hash_map<FamilyId, Positions> holders;
  for (std::size_t value = 0; value < values.size(); ++value) {
    for (FamilyId family : catalog[values[value].set].families) holders[family].push_back(value);
  }
  absl::flat_hash_set<std::pair<Positions, Positions>> done;  // many families are in the same values
  for (const auto& [family, its_values] : holders) {
    for (FamilyId other : catalog.families().overlapping(family)) {
      const auto found = other < family ? holders.end() : holders.find(other);
      if (found == holders.end() || !done.emplace(its_values, found->second).second) continue;
      components.join_by_type(its_values, found->second);
    }
  }
}

// Unseen code may put any object of its type in a value that has a gap.
void join_by_gaps(const SetCatalog& catalog, std::span<const api::Holding> values, ValueComponents& components) {
  Positions open, filled;
  for (std::size_t value = 0; value < values.size(); ++value) {
    if (!catalog[values[value].set].gaps.empty()) open.push_back(value);
    if (!catalog.is_empty(values[value].set)) filled.push_back(value);
  }
  components.join_by_type(open, filled);
}

}  // namespace

std::vector<api::MayGroup> may_alias_groups(const View& view, SetCatalog& catalog, const TypeCatalog& types,
                                            std::span<const api::Holding> values) {
  if (values.size() < 2) return {};
  ValueComponents components(types, values);
  auto shared = holders_of_shared(catalog, values);
  absl::flat_hash_set<Positions> done;
  for (const auto& [object, holders] : shared) {
    if (!is_vague(view, object)) {
      components.join(holders);
    } else if (done.insert(holders).second) {
      components.join_by_type(holders, holders);
    }
  }
  join_by_families(catalog, values, components);
  join_by_gaps(catalog, values, components);

  std::vector<std::vector<std::size_t>> members(values.size());
  std::vector<std::vector<ObjectId>> objects(values.size());
  for (std::size_t value = 0; value < values.size(); ++value) members[components.root_of(value)].push_back(value);
  for (auto& [object, holders] : shared) {
    for (std::size_t& holder : holders) holder = components.root_of(holder);
    std::ranges::sort(holders);
    for (std::size_t i = 1; i < holders.size(); ++i) {
      const bool is_second = holders[i] == holders[i - 1] && (i == 1 || holders[i] != holders[i - 2]);
      if (is_second) objects[holders[i]].push_back(object);
    }
  }
  std::vector<api::MayGroup> groups;
  for (std::size_t value = 0; value < values.size(); ++value) {
    const std::size_t root = components.root_of(value);
    if (members[root].size() < 2 || members[root].front() != value) continue;
    std::ranges::sort(objects[root]);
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
