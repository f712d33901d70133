// Runs a method once over definitions in place of objects, and drafts a statement for each instruction that moves a
// reference. simulator.cpp follows the edges between blocks; effects.cpp has what each instruction does.
//
// Invariant: after the first failure it stays within bounds, and stops at the end of the instruction.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"
#include "pag/lowering/blocks.h"
#include "pag/lowering/body.h"
#include "pag/lowering/definitions.h"
#include "pag/lowering/frames.h"

namespace jpta::lowering {

// A statement whose values have no numbers yet.
struct Draft {
  Statement statement;
  DefId result = kPrimitive;
  DefId base = kPrimitive;
  DefId source = kPrimitive;
};

struct DraftHandler {
  std::uint16_t catch_type;
  DefId caught;

  auto operator<=>(const DraftHandler&) const = default;
  template <typename H>
  friend H AbslHashValue(H hash, const DraftHandler& handler) {
    return H::combine(std::move(hash), handler.catch_type, handler.caught);
  }
};

struct DraftNarrowing {
  DefId result, source, origin;
  std::uint16_t offset;
  TypeTest test;
};

struct DraftFault {
  CatcherId catcher;
  Faults faults;
  DefId base;  // kNullFault counts only if this may be null

  bool operator==(const DraftFault&) const = default;
};

// What only a ControlFlow and narrowing need.
struct Trace {
  struct Edge {
    BlockId from, to;  // from kNone at the method's entry
    bool is_exceptional;
    std::vector<std::pair<DefId, DefId>> inputs;  // a join of `to`, and what it gets
  };

  bool is_on = false;
  std::vector<Edge> edges;      // of a block: to its handlers, to its targets, then to the next block
  std::vector<DefId> operands;  // for each instruction, the deepest word that it pops
  absl::flat_hash_map<std::uint16_t, std::pair<DefId, DefId>> compared;  // by the offset of an if_acmp
};

struct Simulation {
  Blocks blocks;
  Definitions definitions;
  Frames frames;
  std::vector<DefId> parameters;
  std::vector<Draft> drafts;  // in the order of simulation
  std::vector<DefId> arguments;
  std::vector<std::vector<DraftHandler>> catchers;
  std::vector<DraftHandler> handlers;  // maybe with repeats
  std::vector<DraftFault> faults;
  Trace trace;
  bool can_narrow = false;  // then there is a trace
  std::vector<DraftNarrowing> narrowings;
  Narrowed narrowed;
};

// Keeps its memory from one method to the next.
class Simulator {
 public:
  std::optional<CodeError> run(const Method& method, const Code& code, bool traces);
  Simulation& result() { return out_; }

 private:
  using Kind = Definitions::Kind;

  struct HandlerEntry {
    DefId caught = kNone;
    BlockId last_guarded = kNone;
  };
  struct SubroutineExit {
    BlockId block;
    std::vector<DefId> frame;
  };

  void reset(const Method& method, const Code& code);
  void bind_parameters(const Method& method);
  void lay_out_frame();
  bool is_worth_narrowing() const;
  void run_block(BlockId block);
  void step(const Instruction& instruction);
  void enter_handlers();
  void leave_block(const Instruction& last);
  void fall_through();
  void flow_to(BlockId target, std::span<const DefId> frame, bool is_exceptional = false);
  void merge_into(BlockId target, std::span<const DefId> frame, bool is_exceptional = false);
  void return_from_subroutines();
  CatcherId catcher();

  void execute(const Instruction& instruction);
  void duplicate(int copied, int depth);
  void load_local(std::uint32_t slot, int words, bool is_tracked);
  void store_local(std::uint32_t slot, DefId definition);
  void store(std::uint32_t slot, int words, bool is_tracked);
  void push_constant(std::uint16_t index, int words);
  void access_field(Effect effect);
  void access_element(Effect effect);
  void invoke(Effect effect);
  std::string_view call_descriptor(Effect effect);
  void allocate(Effect effect);
  void allocate_primitive_array();
  void allocate_multi_array();
  void cast();

  Draft& draft(Op op);
  std::optional<int> top_integer() const;  // if the top of the stack is a constant
  void forget_integers(std::size_t first_word);
  bool has_slots(std::uint32_t slot, int words);
  bool has_words(std::size_t words);
  bool expect_constant(Tag tag, std::string_view what);
  void push(DefId definition) { frame_.push_back(definition); }
  void push_primitives(int words);
  DefId push_new(Kind kind);
  DefId push_object();
  DefId push_result(std::string_view descriptor);
  DefId pop(std::size_t words = 1);  // gives the deepest of them
  DefId pop_operand(std::string_view descriptor);
  void check_budget();
  [[gnu::cold]] void fail(std::string_view cause);

  Simulation out_;
  const ClassFile* file_ = nullptr;
  const Code* code_ = nullptr;
  Budget budget_;
  std::optional<CodeError> error_;

  std::vector<BlockId> pending_;               // a heap, the lowest offset first
  std::vector<HandlerEntry> handler_entries_;  // for each block, if there are handlers
  std::vector<bool> handler_is_listed_;        // for each row of the exception table
  absl::flat_hash_map<std::vector<DraftHandler>, CatcherId> catcher_ids_;
  bool has_ret_ = false;
  std::vector<BlockId> return_points_;
  std::vector<SubroutineExit> subroutine_exits_;

  // Where the simulation stands.
  BlockId block_{};
  const Instruction* instruction_ = nullptr;
  std::vector<DefId> frame_;
  DefId popped_ = kPrimitive;                          // last
  std::vector<std::pair<std::size_t, int>> integers_;  // the words that this block has pushed constants into, ascending
  std::vector<DefId> thrown_frame_;
  std::vector<DraftHandler> guards_;  // in the order of the exception table
  std::vector<BlockId> guard_blocks_;
  std::size_t first_guard_edge_ = 0;  // in the trace
  CatcherId catcher_ = kNone;
};

}  // namespace jpta::lowering
