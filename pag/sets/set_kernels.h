// The inner loops of object sets. They are compiled once for AVX2 and once for any processor, and chosen at run time.
#pragma once

#include <cstdint>
#include <vector>

#include "pag/sets/bitmap.h"

namespace jpta {

// A union of many bitmaps in the making. Its blocks are interned only at the end, and only where no operand has them.
struct BitmapSum {
  explicit BitmapSum(std::size_t key_count) : fullest(key_count), others(key_count) {}

  std::vector<Chunk> fullest;  // by key, of the chunks added
  std::vector<Block> others;   // by key, the bits of the rest
  std::uint32_t first_key = UINT32_MAX, last_key = 0;
};

// Results go to `out`, which has room for a chunk of every key.
struct SetKernels {
  using Binary = Bitmap (*)(BlockStore& blocks, Bitmap a, Bitmap b, Chunk* out);
  Binary unite, subtract, intersect;
  bool (*intersects)(const BlockStore& blocks, Bitmap a, Bitmap b);
  void (*accumulate)(const BlockStore& blocks, Bitmap a, BitmapSum& sum);
  Bitmap (*drain)(BlockStore& blocks, BitmapSum& sum, Chunk* out);  // leaves the sum empty
};

const SetKernels& portable_kernels();
const SetKernels& fastest_kernels();  // of those that this processor can run

}  // namespace jpta
