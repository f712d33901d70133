#include "pag/set_store.h"

#include <cstring>
#include <utility>

namespace jpta {
namespace {

// Both halves of the full product, so that every bit of each operand counts.
std::uint64_t mix(std::uint64_t a, std::uint64_t b) {
  const __uint128_t product = static_cast<__uint128_t>(a ^ 0x9e3779b97f4a7c15) * (b ^ 0xc2b2ae3d27d4eb4f);
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

// A sum over the blocks, so that the processor can work on several at once.
std::uint32_t hash_of(const Bitmap& bitmap) {
  std::uint64_t sum = 0;
  for (std::uint32_t i = 0; i < bitmap.length; ++i) {
    const auto& words = bitmap.blocks[i].words;
    sum += mix(mix(words[0], words[1]) + bitmap.keys[i], mix(words[2], words[3]));
  }
  return static_cast<std::uint32_t>(sum ^ sum >> 32);
}

bool equal(const Bitmap& a, const Bitmap& b) {
  return a.length == b.length && std::memcmp(a.keys, b.keys, a.length * sizeof(std::uint32_t)) == 0 &&
         std::memcmp(a.blocks, b.blocks, a.length * sizeof(Block)) == 0;
}

}  // namespace

SetStore::SetStore() : sets_(1), buckets_(256) {}

SetId SetStore::intern(const Bitmap& bitmap, std::uint32_t size) {
  if (bitmap.length == 0) return kEmptySet;
  const std::uint32_t hash = hash_of(bitmap);
  const std::size_t mask = buckets_.size() - 1;
  std::size_t at = hash & mask;
  for (; buckets_[at].set != kEmptySet; at = (at + 1) & mask) {
    if (buckets_[at].hash == hash && equal(this->bitmap(buckets_[at].set), bitmap)) return buckets_[at].set;
  }
  const SetId set = sets_.add({keys_.copy({bitmap.keys, bitmap.length}).data(),
                               blocks_.copy({bitmap.blocks, bitmap.length}).data(), bitmap.length, size});
  buckets_[at] = {hash, set};
  if (sets_.size() * 2 > buckets_.size()) grow();
  return set;
}

void SetStore::grow() {
  const std::vector<Bucket> old = std::exchange(buckets_, std::vector<Bucket>(buckets_.size() * 2));
  const std::size_t mask = buckets_.size() - 1;
  for (const Bucket& bucket : old) {
    if (bucket.set == kEmptySet) continue;
    std::size_t at = bucket.hash & mask;
    while (buckets_[at].set != kEmptySet) at = (at + 1) & mask;
    buckets_[at] = bucket;
  }
}

std::size_t SetStore::bytes_used() const {
  return sets_.size() * sizeof(Set) + buckets_.size() * sizeof(Bucket) + keys_.bytes_used() + blocks_.bytes_used();
}

}  // namespace jpta
