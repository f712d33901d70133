#include "pag/lowering/blocks.h"

#include <fmt/core.h>

#include <algorithm>

namespace jpta::lowering {

std::optional<CodeError> Blocks::build(const Code& code) {
  if (auto error = instructions_.decode(code.bytes)) return error;
  marks_.assign(instructions_.all().size() + 1, Mark{});
  marks_[0].starts_block = true;
  if (auto error = mark_handlers(code)) return error;
  mark_jumps();
  cut();
  loop_end_.assign(blocks_.size(), 0);
  return std::nullopt;
}

std::optional<CodeError> Blocks::mark_handlers(const Code& code) {
  for (const ExceptionHandler& entry : code.handlers) {
    const bool to_the_end = entry.end == code.bytes.size();
    if (entry.start >= entry.end || !instructions_.starts_at(entry.start) ||
        !(to_the_end || instructions_.starts_at(entry.end))) {
      return CodeError{entry.start, fmt::format("a handler guards [{}, {}), which is not a range of instructions",
                                                entry.start, entry.end)};
    }
    if (!instructions_.starts_at(entry.handler)) {
      return CodeError{entry.handler, "a handler does not start at an instruction"};
    }
    marks_[instructions_.index_at(entry.start)].starts_block = true;
    if (!to_the_end) marks_[instructions_.index_at(entry.end)].starts_block = true;
    marks_[instructions_.index_at(entry.handler)].entries += 2;  // from anywhere in the range
  }
  return std::nullopt;
}

void Blocks::mark_jumps() {
  const std::span<const Instruction> all = instructions_.all();
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Effect effect = all[i].info->effect;
    if (!ends_block(effect)) continue;
    marks_[i + 1].starts_block = true;
    if (effect == Effect::kJumpToSubroutine) marks_[i + 1].entries += 2;  // from the jsr, and from each ret
    for (const std::uint16_t target : instructions_.targets(all[i])) ++marks_[instructions_.index_at(target)].entries;
  }
}

void Blocks::cut() {
  const std::span<const Instruction> all = instructions_.all();
  blocks_.clear();
  block_of_.resize(all.size());
  for (std::uint32_t i = 0; i < all.size(); ++i) {
    if (marks_[i].starts_block || marks_[i].entries > 0) {
      const bool from_above =
          i == 0 || !ends_block(all[i - 1].info->effect) || all[i - 1].info->effect == Effect::kBranch;
      blocks_.push_back({.first = i, .offset = all[i].offset, .is_join = marks_[i].entries + (from_above ? 1 : 0) > 1});
    }
    blocks_.back().last = i + 1;
    block_of_[i] = id_at<BlockId>(blocks_.size() - 1);
  }
}

void Blocks::note_edge(BlockId from, BlockId to) {
  if (to <= from) loop_end_[index_of(to)] = std::max(loop_end_[index_of(to)], index_of(from) + 1);
}

bool Blocks::find_loops() {
  std::uint32_t end = 0;
  for (std::size_t i = 0; i < blocks_.size(); ++i) {
    end = std::max(end, loop_end_[i]);
    blocks_[i].in_loop = i < end;
  }
  return end > 0;
}

}  // namespace jpta::lowering
