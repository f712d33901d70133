// The inner loops of object sets, on sparse bitmaps: blocks of 256 bits, each with a key that says which 256 ids it
// covers. They are compiled once for AVX2 and once for any processor, and chosen at run time.
//
// Invariant: the keys of a bitmap ascend, and none of its blocks is empty. So equal sets have equal bytes.
#pragma once

#include <array>
#include <cstdint>

namespace jpta {

inline constexpr std::uint32_t kBlockBits = 256;

struct Block {
  std::array<std::uint64_t, 4> words{};

  // Both take a whole id, and ignore the part of it that is the key.
  void set(std::uint32_t id) { words[id % kBlockBits / 64] |= std::uint64_t{1} << id % 64; }
  bool test(std::uint32_t id) const { return (words[id % kBlockBits / 64] >> id % 64 & 1) != 0; }

  bool empty() const { return (words[0] | words[1] | words[2] | words[3]) == 0; }
  friend Block operator&(const Block& a, const Block& b) {
    return {{a.words[0] & b.words[0], a.words[1] & b.words[1], a.words[2] & b.words[2], a.words[3] & b.words[3]}};
  }
};

struct Bitmap {
  const std::uint32_t* keys = nullptr;
  const Block* blocks = nullptr;
  std::uint32_t length = 0;  // in blocks
};

struct BitmapBuffer {  // with room for a block of every key
  std::uint32_t* keys;
  Block* blocks;
};

struct SetKernels {
  using Binary = Bitmap (*)(const Bitmap& a, const Bitmap& b, BitmapBuffer out);
  Binary unite, subtract, intersect;
  bool (*intersects)(const Bitmap& a, const Bitmap& b);
  void (*accumulate)(const Bitmap& a, Block* by_key);  // by_key[k] |= a's block k
  std::uint32_t (*count)(const Bitmap& a);
};

const SetKernels& portable_kernels();
const SetKernels& fastest_kernels();  // of those that this processor can run

}  // namespace jpta
