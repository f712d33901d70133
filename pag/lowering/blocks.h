// Cuts a method into basic blocks, numbered by offset.
//
// Invariant: blocks also end where a guarded range starts or ends, so the same handlers guard all of a block.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "classfile/class_file.h"
#include "classfile/instructions.h"
#include "support/ids.h"

namespace jpta::lowering {

enum class BlockId : std::uint32_t {};

struct Block {
  std::uint32_t first = 0, last = 0;  // its instructions are [first, last)
  std::uint16_t offset = 0;
  bool is_join = false;  // it can be entered in more than one way
  bool in_loop = false;  // known after `find_loops`
};

// Keeps its memory from one method to the next.
class Blocks {
 public:
  std::optional<CodeError> build(const Code& code);

  std::size_t size() const { return blocks_.size(); }
  const Block& operator[](BlockId id) const { return blocks_[index_of(id)]; }
  BlockId at(std::uint32_t offset) const { return block_of_[instructions_.index_at(offset)]; }
  const Instructions& instructions() const { return instructions_; }
  std::span<const Instruction> instructions(BlockId id) const {
    return instructions_.all().subspan((*this)[id].first, (*this)[id].last - (*this)[id].first);
  }

  // A cycle has to jump back over each of its blocks, so the blocks under backward edges include all that can run
  // twice. `note_edge` takes every edge that can be followed; `find_loops` then sets `in_loop`, and says if there is
  // any.
  void note_edge(BlockId from, BlockId to);
  bool find_loops();

 private:
  std::optional<CodeError> mark_handlers(const Code& code);
  void mark_jumps();
  void cut();

  struct Mark {
    bool starts_block = false;
    std::uint32_t entries = 0;  // other than by falling through
  };

  Instructions instructions_;
  std::vector<Mark> marks_;        // for each instruction, and for the end
  std::vector<BlockId> block_of_;  // for each instruction
  std::vector<Block> blocks_;
  std::vector<std::uint32_t> loop_end_;  // for each block, one past the last block that jumps back to it
};

}  // namespace jpta::lowering
