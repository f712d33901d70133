// Finds a value's id by its hash, for stores that keep each distinct value once. The values stay with the store.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "support/ids.h"

namespace jpta {

// Both halves of the full product, so that every bit of each operand counts.
inline std::uint64_t mix(std::uint64_t a, std::uint64_t b) {
  const __uint128_t product = static_cast<__uint128_t>(a ^ 0x9e3779b97f4a7c15) * (b ^ 0xc2b2ae3d27d4eb4f);
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

// Unlike a general hash set it keeps the hashes, so that growing reads no value.
template <Id I>
class InternTable {
 public:
  // The id for which is_equal(id) holds, or else the one that add() returns.
  template <typename IsEqual, typename Add>
  I find_or_add(std::uint64_t wide_hash, IsEqual is_equal, Add add) {
    const auto hash = static_cast<std::uint32_t>(wide_hash ^ wide_hash >> 32);
    std::size_t at = home_of(hash);
    for (; buckets_[at].id != kNone; at = home_of(at + 1)) {
      if (buckets_[at].hash == hash && is_equal(buckets_[at].id)) return buckets_[at].id;
    }
    const I id = add();
    buckets_[at] = {hash, id};
    if (++count_ * 2 > buckets_.size()) grow();
    return id;
  }

 private:
  struct Bucket {
    std::uint32_t hash = 0;
    I id = kNone;
  };

  std::size_t home_of(std::size_t hash) const { return hash & (buckets_.size() - 1); }

  [[gnu::noinline]] void grow() {
    for (const Bucket& bucket : std::exchange(buckets_, std::vector<Bucket>(buckets_.size() * 2))) {
      if (bucket.id == kNone) continue;
      std::size_t at = home_of(bucket.hash);
      while (buckets_[at].id != kNone) at = home_of(at + 1);
      buckets_[at] = bucket;
    }
  }

  std::vector<Bucket> buckets_ = std::vector<Bucket>(256);  // open addressing; a power of two, at most half full
  std::size_t count_ = 0;
};

}  // namespace jpta
