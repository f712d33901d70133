#include "pag/sets/set_store.h"

#include <cstring>

namespace jpta {

std::uint32_t size_of(Bitmap bitmap) {
  std::uint32_t size = 0;
  for (const Chunk chunk : bitmap) size += chunk.size;
  return size;
}

SetId SetStore::intern(Bitmap bitmap, std::uint32_t size) {
  if (bitmap.empty()) return kEmptySet;
  std::uint64_t hash = 0;  // a sum, so that the processor can work on several chunks at once
  for (const Chunk chunk : bitmap) hash += mix(chunk.bits(), chunk.bits());
  const auto length = static_cast<std::uint32_t>(bitmap.size());
  const auto is_equal = [&](SetId known) {
    return sets_[known].length == length && std::memcmp(sets_[known].chunks, bitmap.data(), bitmap.size_bytes()) == 0;
  };
  return ids_.find_or_add(hash, is_equal, [&] { return sets_.add({chunks_.copy(bitmap).data(), length, size}); });
}

}  // namespace jpta
