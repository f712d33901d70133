// A sparse bitmap is a list of chunks, each for 256 neighbouring ids. A chunk only names its block of bits, and each
// distinct block is stored once. The sets of a real program are made of few blocks, so a large one takes a quarter of
// the memory of its bits, and most of an operation on two of them is comparing names.
//
// Invariant: the keys of a bitmap ascend, and none of its blocks is empty. So equal sets have equal bytes.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "support/ids.h"
#include "support/intern_table.h"

namespace jpta {

inline constexpr std::uint32_t kBlockBits = 256;

struct Block {
  std::array<std::uint64_t, 4> words{};

  // Both take a whole id, and ignore the part of it that is the key.
  void set(std::uint32_t id) { words[id % kBlockBits / 64] |= std::uint64_t{1} << id % 64; }
  bool test(std::uint32_t id) const { return (words[id % kBlockBits / 64] >> id % 64 & 1) != 0; }

  bool empty() const { return (words[0] | words[1] | words[2] | words[3]) == 0; }
  std::uint32_t size() const {
    return std::popcount(words[0]) + std::popcount(words[1]) + std::popcount(words[2]) + std::popcount(words[3]);
  }
  bool operator==(const Block&) const = default;
  friend Block operator&(const Block& a, const Block& b) {
    return {{a.words[0] & b.words[0], a.words[1] & b.words[1], a.words[2] & b.words[2], a.words[3] & b.words[3]}};
  }
};

enum class BlockId : std::uint32_t {};

struct Chunk {
  std::uint32_t size : 9 = 0;  // how many bits its block has set; 0 only where there is no chunk
  std::uint32_t key : 23 = 0;  // it holds ids from key * kBlockBits
  BlockId block = kNone;

  std::uint64_t bits() const { return std::bit_cast<std::uint64_t>(*this); }
  bool operator==(const Chunk& other) const { return bits() == other.bits(); }
};

using Bitmap = std::span<const Chunk>;

class BlockStore {
 public:
  Chunk intern(std::uint32_t key, const Block& block) {
    const auto& words = block.words;
    const BlockId id = ids_.find_or_add(
        mix(mix(words[0], words[1]), mix(words[2], words[3])),
        [&](BlockId known) { return blocks_[index_of(known)] == block; },
        [&] {
          blocks_.push_back({block});
          return id_at<BlockId>(blocks_.size() - 1);
        });
    return {block.size(), key, id};
  }
  // Valid until the next `intern`.
  const Block& operator[](Chunk chunk) const { return blocks_[index_of(chunk.block)]; }

 private:
  struct alignas(sizeof(Block)) Aligned : Block {};  // so that none straddles two cache lines

  std::vector<Aligned> blocks_;
  InternTable<BlockId> ids_;
};

}  // namespace jpta
