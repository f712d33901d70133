// The puts of one field by the objects at their bases. Without it, a path through n objects that each have a put of
// their own would look at n² puts.
//
// Invariant: it takes space in proportion to the puts, so those with many objects at their base stay in a plain list.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <utility>
#include <vector>

#include "pag/sets/object_sets.h"

namespace jpta {

class PutIndex {
 public:
  void add(const ObjectSets& sets, AccessId put, SetId bases) {
    if (sets.size(bases) > kMostBases) {
      wide_.emplace_back(put, bases);
      return;
    }
    for (ObjectId base : sets.objects(bases)) narrow_[base].push_back(put);
  }

  void append_puts_on(const ObjectSets& sets, ObjectId base, std::vector<AccessId>& puts) const {
    if (const auto found = narrow_.find(base); found != narrow_.end()) {
      puts.insert(puts.end(), found->second.begin(), found->second.end());
    }
    for (const auto& [put, bases] : wide_) {
      if (sets.contains(bases, base)) puts.push_back(put);
    }
  }

 private:
  static constexpr std::size_t kMostBases = 8;

  absl::flat_hash_map<ObjectId, absl::InlinedVector<AccessId, 2>> narrow_;
  std::vector<std::pair<AccessId, SetId>> wide_;
};

}  // namespace jpta
