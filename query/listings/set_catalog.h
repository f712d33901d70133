// The sets of objects that one report mentions, each kept once and numbered in the order of first mention.
//
// Large sets differ little, so listing each by its objects would take far more room than the program. The tables
// therefore put objects that occur in exactly the same sets into one block, and list a set by its blocks.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "pag/sets/object_sets.h"
#include "query/listings/object_families.h"
#include "query/views/view.h"

namespace jpta::query {

class SetCatalog {
 public:
  struct Entry {
    SetId objects;
    std::vector<GapId> gaps;
    std::vector<FamilyId> families;
  };

  explicit SetCatalog(View& view) : view_(view), sets_(view.graph()), families_(view) {}

  std::size_t add(std::span<const ObjectId> ascending_objects);
  const Entry& operator[](std::size_t set) const { return entries_[set]; }
  std::vector<ObjectId> objects(std::size_t set) const { return sets_.objects(entries_[set].objects); }
  bool is_empty(std::size_t set) const { return entries_[set].objects == kEmptySet; }
  const ObjectFamilies& families() const { return families_; }

  api::ObjectSet describe(std::size_t set);
  api::SetTables tables();  // of the sets so far

 private:
  IdVector<ObjectId, std::size_t> partition(std::vector<ObjectId>& mentioned);
  IdVector<FamilyId, std::optional<std::size_t>> list_families(api::SetTables& tables) const;
  void list_gaps(api::SetTables& tables);

  View& view_;
  ObjectSets sets_;
  ObjectFamilies families_;
  std::vector<Entry> entries_;
  absl::flat_hash_map<SetId, std::size_t> numbers_;
};

}  // namespace jpta::query
