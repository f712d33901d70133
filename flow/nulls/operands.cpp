#include "flow/nulls/operands.h"

#include <absl/container/flat_hash_set.h>

#include <tuple>
#include <vector>

#include "classfile/descriptor.h"

namespace jpta::flow {
namespace {

using Does = jpta::Effect;

// A word of the frame, just before an instruction.
struct FrameWord {
  std::uint32_t instruction;
  bool is_local;
  int position;  // a slot, or the words above it on the stack
};

std::vector<std::vector<std::uint32_t>> predecessors_in(const Instructions& instructions) {
  const std::span<const Instruction> all = instructions.all();
  std::vector<std::vector<std::uint32_t>> predecessors(all.size() + 1);
  for (std::uint32_t i = 0; i < all.size(); ++i) {
    if (!ends_block(all[i].info->effect) || all[i].info->effect == Does::kBranch) predecessors[i + 1].push_back(i);
    for (std::uint16_t target : instructions.targets(all[i])) predecessors[instructions.index_at(target)].push_back(i);
  }
  return predecessors;
}

// Where the word was before the instruction that it now names; nowhere if that made it.
std::optional<FrameWord> undo(const Instruction& instruction, FrameWord word, const ClassFile& file) {
  const Does effect = instruction.info->effect;
  if (word.is_local) {
    if (!is_store(effect) || instruction.operand != word.position) return word;
    return effect == Does::kStoreReference ? std::optional(FrameWord{word.instruction, false, 0}) : std::nullopt;
  }
  const auto [pops, pushes] = stack_effect(instruction, file);
  if (word.position >= pushes) {
    word.position += pops - pushes;
  } else if (effect == Does::kLoadReference) {
    word = {word.instruction, true, instruction.operand};
  } else if (effect == Does::kDuplicate) {
    word.position %= pops;
  } else if (effect == Does::kSwap) {
    word.position = 1 - word.position;
  } else if (effect != Does::kCast) {
    return std::nullopt;
  }
  return word;
}

}  // namespace

int words_in(std::string_view descriptor) {
  return descriptor == "V" ? 0 : descriptor == "J" || descriptor == "D" ? 2 : 1;
}

StackEffect stack_effect(const Instruction& instruction, const ClassFile& file) {
  const Does effect = instruction.info->effect;
  if (effect == Does::kNewMultiArray) return {instruction.dimensions, 1};
  if (effect < Does::kGetStatic || effect > Does::kInvokeDynamic) {
    return {instruction.info->pops, instruction.info->pushes};
  }
  const Tag tag = file.tag(instruction.operand);
  if (tag == Tag::kFieldref) {
    const int words = words_in(file.member(instruction.operand).descriptor);
    const int base = effect >= Does::kGetField ? 1 : 0;
    const bool is_load = effect == Does::kGetStatic || effect == Does::kGetField;
    return is_load ? StackEffect{base, words} : StackEffect{base + words, 0};
  }
  const bool is_dynamic = tag == Tag::kInvokeDynamic;
  if (!is_dynamic && tag != Tag::kMethodref && tag != Tag::kInterfaceMethodref) return {0, 0};  // in dead code
  const MethodDescriptor type = split_descriptor(is_dynamic ? file.dynamic(instruction.operand).descriptor
                                                            : file.member(instruction.operand).descriptor);
  StackEffect call{is_dynamic || effect == Does::kInvokeStatic ? 0 : 1, words_in(type.result)};
  for (std::string_view parameter : type.parameters) call.pops += words_in(parameter);
  return call;
}

std::optional<std::uint16_t> null_literal_behind(const Method& method, Operand operand) {
  const ClassFile& file = *method.owner->file;
  const Expected<Code> code = file.code(method, DebugInfo::kSkip);
  Instructions instructions;
  if (!code || instructions.decode(code->bytes)) return std::nullopt;
  const std::span<const Instruction> all = instructions.all();
  const auto predecessors = predecessors_in(instructions);

  std::vector<FrameWord> words;
  absl::flat_hash_set<std::tuple<std::uint32_t, bool, int>> seen;
  const auto reach = [&](FrameWord word) {
    const bool fits = word.is_local || word.position < code->max_stack;
    if (fits && seen.emplace(word.instruction, word.is_local, word.position).second) words.push_back(word);
  };
  reach({instructions.index_at(operand.offset), false, operand.depth});
  for (std::size_t next = 0; next < words.size(); ++next) {
    const auto [at, is_local, position] = words[next];
    for (std::uint32_t before : predecessors[at]) {
      if (!is_local && position == 0 && all[before].info->effect == Does::kPushNull) return all[before].offset;
      if (const auto earlier = undo(all[before], {before, is_local, position}, file)) reach(*earlier);
    }
    for (const ExceptionHandler& handler : code->handlers) {
      if (!is_local || handler.handler != all[at].offset) continue;
      for (std::uint32_t i = instructions.index_at(handler.start); i < all.size() && all[i].offset < handler.end; ++i) {
        reach({i, true, position});
      }
    }
  }
  return std::nullopt;
}

std::optional<Operand> first_use_of_result(const Method& method, std::uint32_t offset) {
  const ClassFile& file = *method.owner->file;
  const Expected<Code> code = file.code(method, DebugInfo::kSkip);
  Instructions instructions;
  if (!code || instructions.decode(code->bytes) || !instructions.starts_at(offset)) return std::nullopt;
  const std::span<const Instruction> rest = instructions.all().subspan(instructions.index_at(offset));
  if (stack_effect(rest.front(), file).pushes != 1) return std::nullopt;
  int depth = 0;
  for (const Instruction& instruction : rest.subspan(1)) {
    const Does effect = instruction.info->effect;
    const auto [pops, pushes] = stack_effect(instruction, file);
    if (depth < pops && (effect == Does::kCast || effect == Does::kDuplicate)) continue;
    if (depth < pops) return Operand{instruction.offset, static_cast<std::uint16_t>(depth)};
    if (ends_block(effect)) break;
    depth += pushes - pops;
  }
  return std::nullopt;
}

}  // namespace jpta::flow
