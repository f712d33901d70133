// What each instruction does to the frame, and the statement that it leaves. A long or a double takes two words, as in
// the JVM, so that the dup family needs no types; a long's definition is in the deeper one.
#include <fmt/core.h>

#include <algorithm>

#include "classfile/descriptor.h"
#include "pag/lowering/simulator.h"

namespace jpta::lowering {
namespace {

int words_of(std::string_view descriptor) {
  if (descriptor[0] == 'V') return 0;
  return descriptor[0] == 'J' || descriptor[0] == 'D' ? 2 : 1;
}

Op op_of_call(Effect effect) {
  if (effect == Effect::kInvokeSpecial) return Op::kInvokeSpecial;
  if (effect == Effect::kInvokeStatic) return Op::kInvokeStatic;
  return effect == Effect::kInvokeDynamic ? Op::kInvokeDynamic : Op::kInvokeVirtual;
}

}  // namespace

void Simulator::execute(const Instruction& instruction) {
  const OpcodeInfo& info = *instruction.info;
  switch (info.effect) {
    case Effect::kCompute:
    case Effect::kPushInt:
    case Effect::kBranch:
    case Effect::kJumpToSubroutine:
    case Effect::kGoto:
    case Effect::kSwitch:
    case Effect::kReturn:
      pop(info.pops);
      return push_primitives(info.pushes);
    case Effect::kPushNull:
      return push(kNull);
    case Effect::kPushConstant:
      return push_constant(instruction.operand, info.pushes);
    case Effect::kLoadPrimitive:
    case Effect::kLoadLong:
    case Effect::kLoadReference:
      return load_local(instruction.operand, info.pushes, info.effect != Effect::kLoadPrimitive);
    case Effect::kStorePrimitive:
    case Effect::kStoreLong:
    case Effect::kStoreReference:
      return store(instruction.operand, info.pops, info.effect != Effect::kStorePrimitive);
    case Effect::kIncrement:
    case Effect::kReturnFromSubroutine:
      has_slots(instruction.operand, 1);
      return;
    case Effect::kDuplicate:
      return duplicate(info.pushes - info.pops, info.pops);
    case Effect::kSwap:
      if (!has_words(2)) return;
      forget_integers(frame_.size() - 2);
      return std::iter_swap(frame_.end() - 1, frame_.end() - 2);
    case Effect::kLoadElement:
    case Effect::kStoreElement:
      return access_element(info.effect);
    case Effect::kGetStatic:
    case Effect::kPutStatic:
    case Effect::kGetField:
    case Effect::kPutField:
      return access_field(info.effect);
    case Effect::kInvokeVirtual:
    case Effect::kInvokeInterface:
    case Effect::kInvokeSpecial:
    case Effect::kInvokeStatic:
    case Effect::kInvokeDynamic:
      return invoke(info.effect);
    case Effect::kNew:
    case Effect::kNewArray:
      return allocate(info.effect);
    case Effect::kNewPrimitiveArray:
      return allocate_primitive_array();
    case Effect::kNewMultiArray:
      return allocate_multi_array();
    case Effect::kCast:
      return cast();
    case Effect::kReturnReference:
      draft(Op::kReturn).source = pop();
      return;
    case Effect::kThrow:
      draft(Op::kThrow).source = pop();
      out_.drafts.back().statement.catcher = catcher();
      return;
  }
}

void Simulator::duplicate(int copied, int depth) {
  if (!has_words(depth)) return;
  forget_integers(frame_.size() - depth);
  for (int i = 0; i < copied; ++i) push(frame_[frame_.size() - copied]);
  std::rotate(frame_.end() - copied - depth, frame_.end() - copied, frame_.end());
}

void Simulator::load_local(std::uint32_t slot, int words, bool is_tracked) {
  if (!has_slots(slot, words)) return;
  if (!is_tracked) return push_primitives(words);
  const Slot& local = out_.frames.slots[slot];
  push(local.word == Slot::kFixed ? local.initial : frame_[local.word]);
  push_primitives(words - 1);
}

void Simulator::store(std::uint32_t slot, int words, bool is_tracked) {
  const DefId definition = pop(words);
  if (!has_slots(slot, words)) return;
  store_local(slot, is_tracked ? definition : kPrimitive);
  if (words == 2) store_local(slot + 1, kPrimitive);
}

void Simulator::push_constant(std::uint16_t index, int words) {
  const Tag tag = file_->tag(index);
  const bool is_number =
      words == 1 ? tag == Tag::kInteger || tag == Tag::kFloat : tag == Tag::kLong || tag == Tag::kDouble;
  if (is_number) return push_primitives(words);

  const bool is_object =
      tag == Tag::kString || tag == Tag::kClass || tag == Tag::kMethodType || tag == Tag::kMethodHandle;
  const std::string_view type = tag == Tag::kDynamic ? file_->dynamic(index).descriptor : "Ljava/lang/Object;";
  if ((!is_object && tag != Tag::kDynamic) || words_of(type) != words) {
    return fail(fmt::format("{} cannot load constant #{}", instruction_->info->name, index));
  }
  Draft& constant = draft(Op::kConstant);
  constant.statement.catcher = catcher();
  if (!is_reference(type)) return push_primitives(words);
  constant.result = is_object ? push_object() : push_new(Kind::kReference);
}

void Simulator::access_field(Effect effect) {
  if (!expect_constant(Tag::kFieldref, "a field")) return;
  const std::string_view type = file_->member(instruction_->operand).descriptor;
  if (effect == Effect::kGetStatic) {
    draft(Op::kGetStatic).result = push_result(type);
  } else if (effect == Effect::kPutStatic) {
    draft(Op::kPutStatic).source = pop_operand(type);
  } else if (!is_reference(type)) {
    pop(effect == Effect::kGetField ? 1 : 1 + words_of(type));
    if (effect == Effect::kGetField) push_primitives(words_of(type));
  } else if (effect == Effect::kGetField) {
    Draft& get = draft(Op::kGetField);
    get.base = pop();
    get.result = push_new(Kind::kReference);
  } else {
    Draft& put = draft(Op::kPutField);
    put.source = pop();
    put.base = pop();
  }
}

void Simulator::access_element(Effect effect) {
  const bool is_load = effect == Effect::kLoadElement;
  Draft& access = draft(is_load ? Op::kGetElement : Op::kPutElement);
  if (!is_load) access.source = pop();
  access.statement.index = static_cast<std::int16_t>(std::max(top_integer().value_or(-1), -1));
  access.base = pop(2);
  if (is_load) access.result = push_new(Kind::kReference);
}

// Empty after a failure.
std::string_view Simulator::call_descriptor(Effect effect) {
  const std::uint16_t index = instruction_->operand;
  if (effect == Effect::kInvokeDynamic) {
    return expect_constant(Tag::kInvokeDynamic, "a call site") ? file_->dynamic(index).descriptor : "";
  }
  const bool on_interface = effect == Effect::kInvokeInterface ||
                            (effect != Effect::kInvokeVirtual && file_->tag(index) == Tag::kInterfaceMethodref);
  const bool fits = on_interface ? expect_constant(Tag::kInterfaceMethodref, "an interface's method")
                                 : expect_constant(Tag::kMethodref, "a class's method");
  return fits ? file_->member(index).descriptor : "";
}

void Simulator::invoke(Effect effect) {
  const std::string_view descriptor = call_descriptor(effect);
  if (descriptor.empty()) return;
  const MethodDescriptor type = split_descriptor(descriptor);
  const bool has_receiver = effect != Effect::kInvokeStatic && effect != Effect::kInvokeDynamic;

  const std::size_t first = out_.arguments.size();
  for (auto parameter = type.parameters.rbegin(); parameter != type.parameters.rend(); ++parameter) {
    out_.arguments.push_back(pop_operand(*parameter));
  }
  if (has_receiver) out_.arguments.push_back(pop());
  std::reverse(out_.arguments.begin() + first, out_.arguments.end());

  Draft& call = draft(op_of_call(effect));
  call.statement.first_argument = first;
  call.statement.argument_count = out_.arguments.size() - first;
  call.statement.catcher = catcher();
  call.result = push_result(type.result);
}

void Simulator::allocate(Effect effect) {
  if (!expect_constant(Tag::kClass, "a class")) return;
  if (effect == Effect::kNew && is_array(file_->text(instruction_->operand))) return fail("new names an array class");
  const bool is_empty = effect == Effect::kNewArray && top_integer() == 0;
  pop(instruction_->info->pops);
  Draft& allocation = draft(effect == Effect::kNew ? Op::kNew : Op::kNewArray);
  allocation.statement.is_empty = is_empty;
  allocation.result = push_object();
}

void Simulator::allocate_primitive_array() {
  constexpr int kFirstType = 4;  // JVMS table 6.5.newarray-A
  constexpr std::string_view kTypes = "ZCFDBSIJ";
  const int type = instruction_->operand - kFirstType;
  if (type < 0 || type >= std::ssize(kTypes)) {
    return fail(fmt::format("newarray has the unknown element type {}", instruction_->operand));
  }
  const bool is_empty = top_integer() == 0;
  pop();
  Draft& allocation = draft(Op::kNewPrimitiveArray);
  allocation.statement.constant = kTypes[type];
  allocation.statement.is_empty = is_empty;
  allocation.result = push_object();
}

void Simulator::allocate_multi_array() {
  if (!expect_constant(Tag::kClass, "a class")) return;
  const std::string_view type = file_->text(instruction_->operand);
  const std::size_t dimensions = instruction_->dimensions;
  if (dimensions == 0 || dimensions > std::min(type.size(), type.find_first_not_of('['))) {
    return fail(fmt::format("multianewarray cannot make {} levels of {}", dimensions, type));
  }
  pop(dimensions);
  Draft& allocation = draft(Op::kNewMultiArray);
  allocation.statement.dimensions = dimensions;
  allocation.result = push_object();
}

void Simulator::cast() {
  if (!expect_constant(Tag::kClass, "a class") || !has_words(1) || frame_.back() == kNull) return;
  Draft& cast = draft(Op::kCast);
  cast.source = pop();
  cast.result = out_.definitions.is_object(cast.source) ? push_object() : push_new(Kind::kReference);
}

Draft& Simulator::draft(Op op) {
  Draft& added = out_.drafts.emplace_back();
  added.statement.op = op;
  added.statement.constant = instruction_->operand;
  added.statement.offset = instruction_->offset;
  return added;
}

std::optional<int> Simulator::top_integer() const {
  if (integers_.empty() || integers_.back().first + 1 != frame_.size()) return std::nullopt;
  return integers_.back().second;
}

void Simulator::forget_integers(std::size_t first_word) {
  while (!integers_.empty() && integers_.back().first >= first_word) integers_.pop_back();
}

bool Simulator::has_slots(std::uint32_t slot, int words) {
  if (slot + words <= code_->max_locals) return true;
  fail(fmt::format("{} uses slot {}, but max_locals is {}", instruction_->info->name, slot + words - 1,
                   code_->max_locals));
  return false;
}

bool Simulator::has_words(std::size_t words) {
  if (frame_.size() >= out_.frames.local_words + words) return true;
  fail(fmt::format("{} finds too few words on the operand stack", instruction_->info->name));
  return false;
}

bool Simulator::expect_constant(Tag tag, std::string_view what) {
  if (file_->tag(instruction_->operand) == tag) return true;
  fail(fmt::format("{} names constant #{}, which is not {}", instruction_->info->name, instruction_->operand, what));
  return false;
}

void Simulator::push_primitives(int words) {
  for (; words > 0; --words) push(kPrimitive);
}

DefId Simulator::push_new(Kind kind) {
  push(out_.definitions.add(kind));
  return frame_.back();
}

DefId Simulator::push_object() {
  out_.definitions.note_object(push_new(Kind::kReference));
  return frame_.back();
}

DefId Simulator::push_result(std::string_view descriptor) {
  if (is_reference(descriptor)) return push_new(Kind::kReference);
  if (descriptor[0] == 'J') {
    const DefId number = push_new(Kind::kLong);
    push(kPrimitive);
    return number;
  }
  push_primitives(words_of(descriptor));
  return kPrimitive;
}

DefId Simulator::pop(std::size_t words) {
  if (words == 0 || !has_words(words)) return kPrimitive;
  popped_ = frame_[frame_.size() - words];
  frame_.resize(frame_.size() - words);
  forget_integers(frame_.size());
  return popped_;
}

DefId Simulator::pop_operand(std::string_view descriptor) {
  const DefId definition = pop(words_of(descriptor));
  return is_reference(descriptor) || descriptor[0] == 'J' ? definition : kPrimitive;
}

}  // namespace jpta::lowering
