// The frames of a method's abstract run: a definition for each local and each word of the operand stack.
//
// Invariant: the frame at the entry of a block is fixed when the block is first reached, with a join in every word if
// other paths may follow. Those only add inputs, so each block is simulated once.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <vector>

#include "pag/lowering/blocks.h"
#include "pag/lowering/definitions.h"

namespace jpta::lowering {

// Only a slot that changes between references needs a word in the frames. The others, which are most parameters and all
// slots that are only for numbers, keep what they held when the method was entered.
struct Slot {
  static constexpr std::uint32_t kFixed = UINT32_MAX;

  std::uint32_t word = kFixed;
  DefId initial = kPrimitive;
};

struct EntryFrame {  // a piece of `Frames::words`: the locals, then the stack
  static constexpr std::uint32_t kUnreached = UINT32_MAX;

  std::uint32_t first = kUnreached;
  std::uint32_t size = 0;

  bool reached() const { return first != kUnreached; }
};

struct Store {
  std::uint16_t offset;
  std::uint16_t slot;
  DefId definition;
};

struct Frames {
  std::vector<Slot> slots;
  std::uint32_t local_words = 0;
  std::vector<EntryFrame> entries;  // for each block
  std::vector<DefId> words;
  std::vector<Store> stores;  // to the slots that have a word
};

// What stands for each tested definition in each block. The frames hold the tested ones.
struct Narrowed {
  absl::flat_hash_map<DefId, std::vector<DefId>> by_block;

  DefId in_block(DefId representative, BlockId block) const {
    const auto found = by_block.find(representative);
    return found == by_block.end() ? representative : found->second[index_of(block)];
  }
};

}  // namespace jpta::lowering
