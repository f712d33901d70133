// Remembers the results of operations on sets, by the ids of their operands.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "pag/sets/set_store.h"
#include "support/intern_table.h"

namespace jpta {

// The latest results of one operation. Direct-mapped: a look-up reads one entry, and a collision costs only the time
// to compute a result again. It starts small, for the sake of short queries, and grows with its misses.
class ResultCache {
 public:
  template <typename Compute>
  SetId get(SetId a, SetId b, Compute compute) {
    if (const Entry& entry = entry_for(a, b); entry.a == a && entry.b == b) return entry.result;
    if (++misses_ > entries_.size() && bits_ < kMostBits) grow();
    const SetId result = compute();
    entry_for(a, b) = {a, b, result};
    return result;
  }

 private:
  static constexpr int kMostBits = 18;

  struct Entry {  // a fresh one is true of every operation
    SetId a = kEmptySet, b = kEmptySet, result = kEmptySet;
  };

  Entry& entry_for(SetId a, SetId b) { return entries_[pair_key(a, b) * 0x9e3779b97f4a7c15 >> (64 - bits_)]; }

  void grow() {
    bits_ += 2;
    const std::vector<Entry> old = std::exchange(entries_, std::vector<Entry>(std::size_t{1} << bits_));
    for (const Entry& entry : old) entry_for(entry.a, entry.b) = entry;
  }

  int bits_ = 8;
  std::vector<Entry> entries_ = std::vector<Entry>(std::size_t{1} << bits_);
  std::size_t misses_ = 0;
};

// The same for an operation on a list of sets. The cells that the same statements write all ask for the same unions:
// on the Kotlin compiler, nine tenths of the work of uniting three or more sets would be repeats.
class ListCache {
 public:
  template <typename Compute>
  SetId get(std::span<const SetId> operands, Compute compute) {
    std::uint64_t hash = 0;
    for (SetId set : operands) hash = mix(hash, index_of(set));
    const auto is_equal = [&](EntryId known) { return std::ranges::equal(entries_[known].operands, operands); };
    const auto add = [&] { return entries_.add({lists_.copy(operands), compute()}); };
    const EntryId entry = ids_.find_or_add(hash, is_equal, add);
    return entries_[entry].result;
  }

 private:
  enum class EntryId : std::uint32_t {};
  struct Entry {
    std::span<const SetId> operands;
    SetId result;
  };

  IdVector<EntryId, Entry> entries_;
  InternTable<EntryId> ids_;
  Arena<SetId> lists_;
};

}  // namespace jpta
