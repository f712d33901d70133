// Where object sets live: each distinct bitmap once, in memory that never moves.
//
// Invariant: two ids are equal exactly when their bitmaps are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <span>
#include <vector>

#include "pag/object_sets.h"
#include "pag/set_kernels.h"

namespace jpta {

// Copies of plain values, all freed together.
template <typename T, std::size_t kAlignment = alignof(T)>
class Arena {
 public:
  std::span<const T> copy(std::span<const T> items) {
    if (items.empty()) return {};
    T* stored = static_cast<T*>(memory_.allocate(items.size_bytes(), kAlignment));
    std::uninitialized_copy(items.begin(), items.end(), stored);
    bytes_used_ += items.size_bytes();
    return {stored, items.size()};
  }
  std::size_t bytes_used() const { return bytes_used_; }

 private:
  std::pmr::monotonic_buffer_resource memory_;
  std::size_t bytes_used_ = 0;
};

class SetStore {
 public:
  SetStore();

  SetId intern(const Bitmap& bitmap, std::uint32_t size);  // copies the bitmap if it is new

  Bitmap bitmap(SetId set) const { return {sets_[set].keys, sets_[set].blocks, sets_[set].length}; }
  std::uint32_t size(SetId set) const { return sets_[set].size; }

  std::size_t set_count() const { return sets_.size(); }
  std::size_t bytes_used() const;

 private:
  struct Set {
    const std::uint32_t* keys = nullptr;
    const Block* blocks = nullptr;
    std::uint32_t length = 0;
    std::uint32_t size = 0;
  };
  struct Bucket {
    std::uint32_t hash = 0;
    SetId set = kEmptySet;  // which marks a free bucket
  };

  void grow();

  IdVector<SetId, Set> sets_;
  std::vector<Bucket> buckets_;  // open addressing; a power of two, at most half full
  Arena<std::uint32_t> keys_;
  Arena<Block, sizeof(Block)> blocks_;  // so that none straddles two cache lines
};

}  // namespace jpta
