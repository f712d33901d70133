// A method as summaries see it: its control flow, with fields and callees resolved to names.
//
// Invariant: a routine holds all that the method's summary depends on, apart from its callees' summaries. So an equal
// routine after a reload needs no new summary.
#pragma once

#include <cstdint>
#include <vector>

#include "flow/names.h"
#include "pag/lowering/control_flow.h"

namespace jpta::flow {

struct Operation {
  enum class Kind : std::uint8_t {
    kNew,          // result = a new object, all of whose fields are null
    kOpaque,       // result = some object that is not private
    kCopy,         // result = source
    kLoad,         // result = base.member
    kStore,        // base.member = source
    kLeak,         // source goes where it cannot be followed
    kCall,         // result = one of targets(arguments)
    kInitialize,   // targets[0], a class initializer, runs unless it has before
    kUnknownCall,  // result = member(arguments), which may do anything
    kReturn,       // return source
  };

  Kind kind{};
  bool is_static = false;  // of a load or store, which then has no base
  std::uint16_t offset = 0;
  ValueId result = kNone, base = kNone, source = kNone;  // kNone is null, or a primitive
  Name member;
  std::vector<ValueId> arguments;
  std::vector<Name> targets;
  bool is_overridable = false;  // a receiver that unseen code has made may run something other than `targets`
  bool calls_back = true;       // of an unknown call: whether it may run the program's code

  bool operator==(const Operation&) const = default;
};

struct Routine {
  struct Block {
    std::uint32_t first = 0, last = 0;  // its operations are [first, last)
    std::vector<ControlFlow::Jump> jumps;

    bool operator==(const Block&) const = default;
  };

  Name name;
  std::vector<ValueId> parameters;  // as in a Body
  std::vector<ValueId> caught;
  std::uint32_t value_count = 0;
  std::vector<ControlFlow::Move> entry_moves;
  std::vector<Block> blocks;  // in reverse postorder; none if the code cannot be read
  std::vector<Operation> operations;
  std::vector<Name> callees;  // all targets, sorted, each once

  bool operator==(const Routine&) const = default;
};

}  // namespace jpta::flow
