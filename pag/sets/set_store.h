// Where object sets live: each distinct bitmap once, in memory that never moves.
//
// Invariant: two ids are equal exactly when their bitmaps are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <span>

#include "pag/sets/bitmap.h"
#include "pag/sets/object_sets.h"
#include "support/intern_table.h"

namespace jpta {

// Copies of plain values, all freed together.
template <typename T>
class Arena {
 public:
  std::span<const T> copy(std::span<const T> items) {
    if (items.empty()) return {};
    T* stored = static_cast<T*>(memory_.allocate(items.size_bytes(), alignof(T)));
    std::uninitialized_copy(items.begin(), items.end(), stored);
    return {stored, items.size()};
  }

 private:
  std::pmr::monotonic_buffer_resource memory_;
};

std::uint32_t size_of(Bitmap bitmap);

class SetStore {
 public:
  SetId intern(Bitmap bitmap, std::uint32_t size);  // copies the bitmap if it is new

  Bitmap bitmap(SetId set) const { return {sets_[set].chunks, sets_[set].length}; }
  std::uint32_t size(SetId set) const { return sets_[set].size; }
  std::size_t set_count() const { return sets_.size(); }

 private:
  struct Set {
    const Chunk* chunks = nullptr;
    std::uint32_t length = 0;
    std::uint32_t size = 0;
  };

  IdVector<SetId, Set> sets_{1};  // the first is the empty one
  InternTable<SetId> ids_;
  Arena<Chunk> chunks_;
};

}  // namespace jpta
