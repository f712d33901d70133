#include "pag/lowering/simulator.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "classfile/descriptor.h"
#include "pag/lowering/type_tests.h"

namespace jpta::lowering {

std::optional<CodeError> Simulator::run(const Method& method, const Code& code, bool traces) {
  if (auto error = out_.blocks.build(code)) return error;
  reset(method, code);
  bind_parameters(method);
  lay_out_frame();
  out_.can_narrow = is_worth_narrowing();
  traces = traces || out_.can_narrow;
  out_.trace = {traces, {}, std::vector(traces ? out_.blocks.instructions().all().size() : 0, kPrimitive)};
  flow_to(BlockId{0}, frame_);
  while (!pending_.empty() && !error_) {
    std::pop_heap(pending_.begin(), pending_.end(), std::greater<>());
    const BlockId block = pending_.back();
    pending_.pop_back();
    run_block(block);
  }
  return_from_subroutines();
  if (!error_) out_.definitions.simplify(budget_);
  check_budget();
  return error_;
}

void Simulator::reset(const Method& method, const Code& code) {
  file_ = method.owner->file;
  code_ = &code;
  budget_ = {};
  error_.reset();
  block_ = kNone;
  instruction_ = out_.blocks.instructions().all().data();
  popped_ = kPrimitive;

  out_.definitions.reset();
  out_.frames.slots.assign(code.max_locals, Slot{});
  out_.frames.entries.assign(out_.blocks.size(), EntryFrame{});
  out_.frames.words.clear();
  out_.frames.stores.clear();
  out_.parameters.clear();
  out_.drafts.clear();
  out_.arguments.clear();
  out_.catchers.clear();
  out_.handlers.clear();
  out_.faults.clear();
  out_.narrowings.clear();
  out_.narrowed = {};

  pending_.clear();
  handler_entries_.assign(code.handlers.empty() ? 0 : out_.blocks.size(), HandlerEntry{});
  handler_is_listed_.assign(code.handlers.size(), false);
  if (!catcher_ids_.empty()) catcher_ids_.clear();
  has_ret_ = false;
  return_points_.clear();
  subroutine_exits_.clear();
}

void Simulator::bind_parameters(const Method& method) {
  std::size_t slot = 0;
  const auto bind = [&](char type) {
    const DefId definition = type == 'L' || type == '[' ? out_.definitions.add(Kind::kReference) : kPrimitive;
    out_.parameters.push_back(definition);
    if (slot < code_->max_locals) out_.frames.slots[slot].initial = definition;
    slot += type == 'J' || type == 'D' ? 2 : 1;
  };
  if (!method.is(kStatic)) {
    bind('L');
    out_.definitions.note_object(out_.parameters[0]);
  }
  for (const std::string_view parameter : split_descriptor(method.descriptor).parameters) bind(parameter[0]);
  if (slot > code_->max_locals) {
    fail(fmt::format("the parameters need {} slots, but max_locals is {}", slot, code_->max_locals));
  }
}

// Gives a word to each slot that needs one, which makes `frame_` the frame at the method's entry.
void Simulator::lay_out_frame() {
  frame_.clear();
  for (const Instruction& instruction : out_.blocks.instructions().all()) {
    const Effect effect = instruction.info->effect;
    has_ret_ = has_ret_ || effect == Effect::kReturnFromSubroutine;
    if (!is_store(effect) || instruction.operand >= code_->max_locals) continue;
    Slot& slot = out_.frames.slots[instruction.operand];
    if (slot.word != Slot::kFixed || (effect == Effect::kStorePrimitive && slot.initial == kPrimitive)) continue;
    slot.word = frame_.size();
    frame_.push_back(slot.initial);
  }
  out_.frames.local_words = frame_.size();
}

// The trace of a huge method could spend the budget that its simulation needs.
bool Simulator::is_worth_narrowing() const {
  constexpr std::size_t kLargestTrace = 1 << 19;
  const std::size_t edges = out_.blocks.size() * (1 + code_->handlers.size());
  return !has_ret_ && edges * (1 + out_.frames.local_words) <= kLargestTrace &&
         may_test_types(*file_, out_.blocks.instructions());
}

void Simulator::run_block(BlockId block) {
  const std::span<const Instruction> instructions = out_.blocks.instructions(block);
  const EntryFrame entry = out_.frames.entries[index_of(block)];
  block_ = block;
  instruction_ = instructions.data();
  frame_.assign(out_.frames.words.begin() + entry.first, out_.frames.words.begin() + entry.first + entry.size);
  integers_.clear();
  enter_handlers();

  const std::size_t max_words = out_.frames.local_words + code_->max_stack;
  for (const Instruction& instruction : instructions) {
    if (error_) return;
    step(instruction);
    if (frame_.size() > max_words) fail(fmt::format("the operand stack outgrows max_stack, {}", code_->max_stack));
  }
  if (!error_) leave_block(instructions.back());
}

void Simulator::step(const Instruction& instruction) {
  instruction_ = &instruction;
  const OpcodeInfo& info = *instruction.info;
  const DefId top = frame_.empty() ? kPrimitive : frame_.back();
  Faults faults = faults_of(info.opcode);
  if (faults == kDivisionFault && top_integer().value_or(0) != 0) faults = 0;
  if (faults == kSizeFault && instruction.dimensions <= 1 && top_integer().value_or(-1) >= 0) faults = 0;
  execute(instruction);
  if (info.effect == Effect::kPushInt) integers_.emplace_back(frame_.size() - 1, instruction.operand);
  if (faults != 0) {
    const DraftFault fault{catcher(), faults, popped_};
    if (out_.faults.empty() || out_.faults.back() != fault) out_.faults.push_back(fault);
  }
  if (!out_.trace.is_on) return;
  DefId& operand = out_.trace.operands[out_.blocks.instructions().index_at(instruction.offset)] = popped_;
  if (info.effect != Effect::kBranch || !info.name.starts_with("if_acmp")) return;
  out_.trace.compared[instruction.offset] = {popped_, top};
  // `null == x` is a test of x; any other comparison of references has no operand to speak of.
  operand = popped_ == kNull ? top : top == kNull ? popped_ : kPrimitive;
}

// The handlers around a block see its locals as they are on entry, and later each store (see `store_local`).
void Simulator::enter_handlers() {
  guards_.clear();
  guard_blocks_.clear();
  first_guard_edge_ = out_.trace.edges.size();
  catcher_ = kNone;
  budget_.spend(code_->handlers.size());
  for (std::size_t row = 0; row < code_->handlers.size() && !error_; ++row) {
    const ExceptionHandler& handler = code_->handlers[row];
    if (instruction_->offset < handler.start || instruction_->offset >= handler.end) continue;
    if (handler.catch_type != 0 && file_->tag(handler.catch_type) != Tag::kClass) {
      return fail(fmt::format("a handler catches constant #{}, which is not a class", handler.catch_type));
    }
    const BlockId target = out_.blocks.at(handler.handler);
    HandlerEntry& entry = handler_entries_[index_of(target)];
    if (entry.caught == kNone) out_.definitions.note_object(entry.caught = out_.definitions.add(Kind::kReference));
    guards_.push_back({handler.catch_type, entry.caught});
    if (!handler_is_listed_[row]) out_.handlers.push_back(guards_.back());
    handler_is_listed_[row] = true;

    if (entry.last_guarded == block_) continue;
    entry.last_guarded = block_;
    guard_blocks_.push_back(target);
    thrown_frame_.assign(frame_.begin(), frame_.begin() + out_.frames.local_words);
    thrown_frame_.push_back(entry.caught);
    out_.blocks.note_edge(block_, target);
    flow_to(target, thrown_frame_, /*is_exceptional=*/true);
  }
}

CatcherId Simulator::catcher() {
  if (catcher_ != kNone || guards_.empty()) return catcher_;
  const auto [found, is_new] = catcher_ids_.try_emplace(guards_, id_at<CatcherId>(out_.catchers.size()));
  if (is_new) {
    budget_.allocate(guards_.size());
    out_.catchers.push_back(guards_);
  }
  return catcher_ = found->second;
}

void Simulator::leave_block(const Instruction& last) {
  const Effect effect = last.info->effect;
  for (const std::uint16_t offset : out_.blocks.instructions().targets(last)) {
    out_.blocks.note_edge(block_, out_.blocks.at(offset));
    flow_to(out_.blocks.at(offset), frame_);
  }
  if (!ends_block(effect) || effect == Effect::kBranch) {
    fall_through();
  } else if (effect == Effect::kJumpToSubroutine && has_ret_ && index_of(block_) + 1 < out_.blocks.size()) {
    pop();  // the return address
    fall_through();
    return_points_.push_back(id_at<BlockId>(index_of(block_) + 1));
  } else if (effect == Effect::kReturnFromSubroutine) {
    budget_.allocate(frame_.size());
    subroutine_exits_.push_back({block_, frame_});
  }
}

void Simulator::fall_through() {
  if (index_of(block_) + 1 == out_.blocks.size()) return fail("execution runs off the end of the code");
  flow_to(id_at<BlockId>(index_of(block_) + 1), frame_);
}

// Subroutines left compilers' output with Java 6, so they get a safe answer and not an exact one: the code after a jsr
// sees the frame before it, and the frame at every ret.
void Simulator::return_from_subroutines() {
  for (const SubroutineExit& exit : subroutine_exits_) {
    for (const BlockId point : return_points_) {
      if (error_) return;
      const bool same_stack = out_.frames.entries[index_of(point)].size == exit.frame.size();
      out_.blocks.note_edge(block_ = exit.block, point);
      merge_into(point, std::span(exit.frame).first(same_stack ? exit.frame.size() : out_.frames.local_words));
    }
  }
}

void Simulator::flow_to(BlockId target, std::span<const DefId> frame, bool is_exceptional) {
  if (error_) return;
  const Block& block = out_.blocks[target];
  EntryFrame& entry = out_.frames.entries[index_of(target)];
  if (!entry.reached()) {
    entry = {static_cast<std::uint32_t>(out_.frames.words.size()), static_cast<std::uint32_t>(frame.size())};
    budget_.allocate(frame.size());
    for (const DefId word : frame) {
      out_.frames.words.push_back(block.is_join ? out_.definitions.add_join(block.offset) : word);
    }
    pending_.push_back(target);
    std::push_heap(pending_.begin(), pending_.end(), std::greater<>());
  } else if (entry.size != frame.size()) {
    return fail(fmt::format("paths meet at {} with stacks of {} and {} words", block.offset,
                            entry.size - out_.frames.local_words, frame.size() - out_.frames.local_words));
  }
  merge_into(target, block.is_join ? frame : frame.first(0), is_exceptional);
}

void Simulator::merge_into(BlockId target, std::span<const DefId> frame, bool is_exceptional) {
  const DefId* joins = out_.frames.words.data() + out_.frames.entries[index_of(target)].first;
  for (std::size_t i = 0; i < frame.size(); ++i) out_.definitions.add_input(joins[i], frame[i], budget_);
  if (out_.trace.is_on) {
    Trace::Edge& edge = out_.trace.edges.emplace_back(Trace::Edge{block_, target, is_exceptional});
    for (std::size_t i = 0; i < frame.size(); ++i) edge.inputs.emplace_back(joins[i], frame[i]);
    budget_.allocate(frame.size() + 1);
  }
  budget_.spend(frame.size() + 1);
  check_budget();
}

void Simulator::store_local(std::uint32_t slot, DefId definition) {
  const std::uint32_t word = out_.frames.slots[slot].word;
  if (word == Slot::kFixed) return;
  frame_[word] = definition;
  out_.frames.stores.push_back({instruction_->offset, static_cast<std::uint16_t>(slot), definition});

  // After a block's last instruction it is the next block's handlers that count: `try { x = f(); }` cannot throw once x
  // is set.
  if (guard_blocks_.empty() || instruction_ == &out_.blocks.instructions(block_).back()) return;
  for (std::size_t i = 0; i < guard_blocks_.size(); ++i) {
    const DefId join = out_.frames.words[out_.frames.entries[index_of(guard_blocks_[i])].first + word];
    out_.definitions.add_input(join, definition, budget_);
    if (out_.trace.is_on) out_.trace.edges[first_guard_edge_ + i].inputs.emplace_back(join, definition);
  }
  budget_.spend(guard_blocks_.size());
  check_budget();
}

void Simulator::check_budget() {
  if (budget_.exhausted()) fail("the method has too many blocks, slots and handlers to analyse");
}

void Simulator::fail(std::string_view cause) {
  if (!error_) error_ = CodeError{instruction_->offset, std::string(cause)};
}

}  // namespace jpta::lowering
