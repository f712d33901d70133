#include "query/listings/set_catalog.h"

#include <algorithm>
#include <map>
#include <utility>

namespace jpta::query {

std::size_t SetCatalog::add(std::span<const ObjectId> ascending_objects) {
  const SetId objects = sets_.from_sorted(ascending_objects);
  const auto [number, is_new] = numbers_.try_emplace(objects, entries_.size());
  if (!is_new) return number->second;
  Entry entry{objects, view_.describer().gaps_of(ascending_objects)};
  for (ObjectId object : ascending_objects) {
    if (const FamilyId family = families_.of(object); family != kNone) entry.families.push_back(family);
  }
  sort_unique(entry.gaps);
  sort_unique(entry.families);
  entry.families.shrink_to_fit();
  entries_.push_back(std::move(entry));
  return number->second;
}

api::ObjectSet SetCatalog::describe(std::size_t set) {
  api::ObjectSet described{view_.describer().objects(objects(set))};
  view_.describer().add_gaps(entries_[set].gaps, described.gaps);
  return described;
}

// Partition refinement: each set splits every part into the objects that it has and the rest. It starts from the
// families that overlap any, so that a block has one family. Parts are numbered sparsely.
IdVector<ObjectId, std::size_t> SetCatalog::partition(std::vector<ObjectId>& mentioned) {
  constexpr std::size_t kUnmentioned = SIZE_MAX;
  IdVector<ObjectId, std::size_t> part_of(view_.legend().objects.size(), kUnmentioned);
  const std::size_t without_family = families_.size();
  std::size_t parts = without_family + 1;
  for (const Entry& entry : entries_) {
    absl::flat_hash_map<std::size_t, std::size_t> split_off;
    for (ObjectId object : sets_.objects(entry.objects)) {
      std::size_t& part = part_of[object];
      if (part == kUnmentioned) {
        const FamilyId family = families_.of(object);
        part = family == kNone || families_.overlapping(family).empty() ? without_family : index_of(family);
        mentioned.push_back(object);
      }
      const auto [half, is_new] = split_off.try_emplace(part, parts);
      if (is_new) ++parts;
      part = half->second;
    }
  }
  return part_of;
}

// Leaves out the families that overlap none, and returns the numbers of the others.
IdVector<FamilyId, std::optional<std::size_t>> SetCatalog::list_families(api::SetTables& tables) const {
  IdVector<FamilyId, std::optional<std::size_t>> numbers(families_.size());
  std::size_t count = 0;
  for (FamilyId family : numbers.ids()) {
    if (!families_.overlapping(family).empty()) numbers[family] = count++;
  }
  for (FamilyId family : numbers.ids()) {
    if (!numbers[family]) continue;
    api::SetTables::Family& listed = tables.families.emplace_back();
    for (FamilyId other : families_.overlapping(family)) listed.overlaps.push_back(*numbers[other]);
  }
  return numbers;
}

void SetCatalog::list_gaps(api::SetTables& tables) {
  absl::flat_hash_map<GapId, std::size_t> by_id;
  std::map<api::Gap, std::size_t> by_text;  // gaps with different ids may read the same
  for (std::size_t set = 0; set < entries_.size(); ++set) {
    for (GapId gap : entries_[set].gaps) {
      const auto [number, is_new] = by_id.try_emplace(gap);
      if (is_new) {
        std::vector<api::Gap> described;
        view_.describer().add_gaps({gap}, described);
        number->second = by_text.try_emplace(described.front(), by_text.size()).first->second;
        if (number->second == tables.gaps.size()) tables.gaps.push_back(std::move(described.front()));
      }
      tables.sets[set].gaps.push_back(number->second);
    }
    sort_unique(tables.sets[set].gaps);
  }
}

api::SetTables SetCatalog::tables() {
  api::SetTables tables;
  std::vector<ObjectId> mentioned;
  IdVector<ObjectId, std::size_t> block_of = partition(mentioned);
  const auto family_numbers = list_families(tables);
  absl::flat_hash_map<std::size_t, std::size_t> block_of_part;
  for (ObjectId object : view_.describer().in_print_order(std::move(mentioned))) {
    const auto [block, is_new] = block_of_part.try_emplace(block_of[object], tables.blocks.size());
    if (is_new) {
      const FamilyId family = families_.of(object);
      tables.blocks.push_back({.family = family == kNone ? std::nullopt : family_numbers[family]});
    }
    block_of[object] = block->second;
    tables.blocks[block->second].objects.push_back(view_.describer().object(object));
  }
  for (const Entry& entry : entries_) {
    std::vector<std::size_t> blocks;
    for (ObjectId object : sets_.objects(entry.objects)) blocks.push_back(block_of[object]);
    sort_unique(blocks);
    tables.sets.push_back({{blocks.begin(), blocks.end()}});
  }
  list_gaps(tables);
  return tables;
}

}  // namespace jpta::query
