// Runs a routine over symbols and a history until its loops are stable. interpreter.cpp follows the control flow, and
// replay.cpp applies a callee's summary at a call.
//
// A jump back *ages* the symbols born since the head of its loop: they become many, and so leave their name to the
// object of the next round (the recency abstraction of Balakrishnan and Reps, SAS 2006). In SSA form a value of the
// loop can outlive its round only through a join at that head, so renaming the history and those joins is enough.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "flow/routine.h"
#include "flow/summary.h"

namespace jpta::flow {

struct Surroundings {
  // Null makes the call an unknown one.
  std::function<const Summary*(const Operation& call, Name target)> summary_of;
  // Whether no other thread writes to these objects, which are not private. If empty, there is no other thread.
  std::function<bool(const Symbol& objects)> is_confined;
  bool needs_effect = true;  // false where only the values will be asked for
};

class Interpreter {
 public:
  Interpreter(const Routine& routine, const Surroundings& surroundings, std::vector<Assumption> assumptions = {});

  bool run();  // false if the routine has no code, or does not settle

  // After a run that settled.
  const Symbols& value(ValueId value) const { return value == kNone ? null_ : values_[value]; }
  const std::vector<Assumption>& undecided() const { return assumptions_.undecided; }
  Effect effect() const;

 private:
  class Replay;

  struct Arrival {  // at a block, over all the jumps to it
    History heap;
    std::vector<std::pair<ValueId, Symbols>> joins;

    bool operator==(const Arrival&) const = default;
  };

  bool sweep();
  bool run_block(std::uint32_t block);
  bool arrive(std::uint32_t block, std::span<const ControlFlow::Move> moves, History heap, bool jumps_back);
  bool execute(const Operation& operation);
  void load(const Operation& operation);
  bool call(const Operation& operation);
  void call_unknown(const Operation& operation);

  Symbol born(Symbol::Kind kind, const Operation& operation) const;
  std::uint32_t place_of(const Operation& operation) const { return &operation - routine_.operations.data(); }
  Symbols bases_of(const Operation& access) const;
  void define(const Operation& operation, Symbols values);
  bool is_undisturbed(const Symbol& base) const;
  void note_read(const Symbol& base, Name field);
  void note_write(const Symbols& bases, Name field, const Symbols& values);

  const Routine& routine_;
  const Surroundings& surroundings_;
  const Symbols null_{Symbol{}};
  Assumptions assumptions_;
  std::vector<bool> is_loop_head_;  // for each block
  std::vector<bool> in_loop_;       // for each operation
  std::vector<std::optional<Arrival>> arrivals_;
  IdVector<ValueId, Symbols> values_;
  Effect effect_;  // of the latest sweep

  // Where the run stands.
  History heap_;
  std::optional<History> interrupted_;  // what the block's handlers see, if it has any
  bool block_clobbers_ = false;
};

// The effect of code of which nothing is known.
Effect unknown_effect(const Routine& routine);

}  // namespace jpta::flow
