// A frozen multimap from dense ids to values, in two flat arrays.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "support/ids.h"

namespace jpta {

template <Id Key, typename Value>
class Groups {
 public:
  Groups() = default;

  // A counting sort. `list(add)` runs twice, and must call add(key, value) for the same pairs both times. Values keep
  // their order. kNone is a key like any other.
  template <typename List>
  Groups(std::size_t key_count, List list) : starts_(key_count + 3) {
    list([&](Key key, const Value& /*value*/) { ++starts_[row_of(key) + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(starts_.back());
    list([&](Key key, const Value& value) { values_[starts_[row_of(key) + 1]++] = value; });
  }

  std::span<const Value> operator[](Key key) const {
    const std::size_t row = row_of(key);
    return {values_.data() + starts_[row], values_.data() + starts_[row + 1]};
  }

 private:
  static std::size_t row_of(Key key) { return key == kNone ? 0 : std::size_t{index_of(key)} + 1; }

  std::vector<std::uint32_t> starts_;
  std::vector<Value> values_;
};

}  // namespace jpta
