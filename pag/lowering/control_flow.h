// A method's body with its order of execution, which the graph leaves out: basic blocks, the jumps between them, what
// each jump gives to the joins at its end, and what it shows about null.
//
// Invariant: the body's values keep their numbers, so they are still the graph's nodes. After them come the joins that
// only tests and dereferences use. No statement names a narrowed value: it is the same object as its origin.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "classfile/instructions.h"
#include "pag/lowering/body.h"

namespace jpta {

struct ControlFlow {
  // An instruction that has a statement, dereferences, or returns.
  struct Step {
    Instruction instruction;
    std::optional<Statement> statement;  // never a kCopy: those are the moves of jumps
    bool dereferences = false;
    ValueId base = kNone;  // what it dereferences; kNone is null
  };

  struct Move {
    ValueId to, from;  // `from` is kNone for null

    auto operator<=>(const Move&) const = default;
  };

  struct Jump {
    std::uint32_t to = 0;         // a block
    bool is_exceptional = false;  // may be taken at any point of the block
    // All at once, sorted. An exceptional jump has several for one join if the block changes its local.
    std::vector<Move> moves;
    ValueId null = kNone, not_null = kNone;  // what a null test or an `instanceof` has shown, before the moves
    bool is_never_taken = false;             // the test is of a value that is always null

    bool operator==(const Jump&) const = default;
  };

  struct Block {
    std::vector<Step> steps;
    std::vector<Jump> jumps;
  };

  Body body;
  std::vector<ValueId> narrowed_arguments;  // the body's pool as the graph has it
  std::uint32_t value_count = 0;
  // The reachable ones in reverse postorder: the entry is first, and every cycle has a jump back to its first block.
  std::vector<Block> blocks;
  std::vector<Move> entry_moves;  // where a loop starts at the first instruction
};

Expected<ControlFlow> control_flow(const Method& method);

}  // namespace jpta
