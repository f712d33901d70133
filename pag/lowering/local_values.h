// Lowers a method again and keeps its frames, to say what each slot holds at each offset. Source names rest on this.
//
// Invariant: `body()` equals `lower(method)`, value numbers included.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "pag/lowering/blocks.h"
#include "pag/lowering/body.h"
#include "pag/lowering/definitions.h"
#include "pag/lowering/frames.h"

namespace jpta::lowering {

struct Simulation;

class LocalValues {
 public:
  static Expected<LocalValues> of(const Method& method);

  const Body& body() const { return body_; }
  const Code& code() const { return code_; }  // with its debug information
  const Instructions& instructions() const { return blocks_.instructions(); }
  std::span<const Store> stores() const { return frames_.stores; }  // of reachable code, by offset

  bool is_reachable(std::uint32_t offset) const;
  // What `slot` holds when the method is entered, and just before the instruction at `offset` runs. kPrimitive where
  // there is no such slot or no such reachable instruction.
  DefId on_entry(std::uint32_t slot) const;
  DefId before(std::uint32_t offset, std::uint32_t slot) const;

  // Several where it is a join that no statement uses, and none where it is only null.
  std::vector<ValueId> values(DefId definition) const { return definitions_.references_in(definition); }
  ValueId value(DefId definition) const { return definitions_.value_of(definition); }
  DefId definition(ValueId value) const { return definition_of_[value]; }
  bool is_null(DefId definition) const { return definitions_.representative(definition) == kNull; }
  // The definition that this one is a copy, a cast or a narrowing of.
  DefId origin(DefId definition) const;

 private:
  LocalValues(Code code, Body body, const Simulation& simulation);

  DefId in_frame(std::uint32_t offset, std::uint32_t slot) const;

  Code code_;
  Body body_;
  Blocks blocks_;
  Definitions definitions_;
  Frames frames_;
  Narrowed narrowed_;
  IdVector<ValueId, DefId> definition_of_;
  IdVector<ValueId, ValueId> cast_from_;
};

}  // namespace jpta::lowering
