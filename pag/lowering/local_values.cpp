#include "pag/lowering/local_values.h"

#include <algorithm>

#include "pag/lowering/simulator.h"

namespace jpta::lowering {

LocalValues::LocalValues(Code code, Body body, const Simulation& simulation)
    : code_(std::move(code)),
      body_(std::move(body)),
      blocks_(simulation.blocks),
      definitions_(simulation.definitions),
      frames_(simulation.frames),
      narrowed_(simulation.narrowed),
      definition_of_(body_.value_count),
      cast_from_(body_.value_count, kNone) {
  std::stable_sort(frames_.stores.begin(), frames_.stores.end(),
                   [](const Store& a, const Store& b) { return a.offset < b.offset; });
  for (const DefId id : definitions_.ids()) {
    if (value(id) != kNone) definition_of_[value(id)] = definitions_.representative(id);
  }
  for (const Statement& statement : body_.statements) {
    if (statement.op == Op::kCast) cast_from_[statement.result] = statement.source;
  }
  for (const Narrowing& narrowing : body_.narrowings) cast_from_[narrowing.result] = narrowing.origin;
}

bool LocalValues::is_reachable(std::uint32_t offset) const {
  return instructions().starts_at(offset) && frames_.entries[index_of(blocks_.at(offset))].reached();
}

DefId LocalValues::on_entry(std::uint32_t slot) const {
  return slot < frames_.slots.size() ? frames_.slots[slot].initial : kPrimitive;
}

DefId LocalValues::before(std::uint32_t offset, std::uint32_t slot) const {
  if (slot >= frames_.slots.size() || !is_reachable(offset)) return kPrimitive;
  return narrowed_.in_block(definitions_.representative(in_frame(offset, slot)), blocks_.at(offset));
}

DefId LocalValues::in_frame(std::uint32_t offset, std::uint32_t slot) const {
  const std::uint32_t word = frames_.slots[slot].word;
  if (word == Slot::kFixed) return on_entry(slot);

  const BlockId block = blocks_.at(offset);
  auto store = std::partition_point(frames_.stores.begin(), frames_.stores.end(),
                                    [&](const Store& earlier) { return earlier.offset < offset; });
  while (store != frames_.stores.begin() && (--store)->offset >= blocks_[block].offset) {
    if (store->slot == slot) return store->definition;
  }
  return frames_.words[frames_.entries[index_of(block)].first + word];
}

// A cast's source is defined before it on every path, so the chain ends.
DefId LocalValues::origin(DefId definition) const {
  ValueId found = value(definition);
  if (found == kNone) return definitions_.representative(definition);
  while (cast_from_[found] != kNone) found = cast_from_[found];
  return definition_of_[found];
}

}  // namespace jpta::lowering
