// SSA definitions while a method is being lowered. The simulation puts a join (a φ-function) on every word of the frame
// wherever paths meet, and this takes the needless ones out again (Aycock and Horspool, CC 2000). A join is *trivial*
// if all of its inputs but itself are one definition, and *dead* if no statement depends on it.
//
// Invariant: null counts as an input. So `previous`, a join of null and `current`, stays apart from `current`, and two
// words with one definition at one point hold one run-time object.
#pragma once

#include <cstdint>
#include <vector>

#include "pag/lowering/body.h"
#include "support/ids.h"

namespace jpta::lowering {

enum class DefId : std::uint32_t {};
inline constexpr DefId kPrimitive{0};  // also a return address, and a slot that was never written
inline constexpr DefId kNull{1};

// Bounds the time and memory that one method can take: frames × blocks can reach billions within the format's limits.
class Budget {
 public:
  void spend(std::size_t steps) { spent_ += steps; }
  void allocate(std::size_t items) { spent_ += items * kStepsPerItem; }
  bool exhausted() const { return spent_ > kSteps; }

 private:
  static constexpr std::uint64_t kSteps = 1 << 27;
  static constexpr std::uint64_t kStepsPerItem = 16;
  std::uint64_t spent_ = 0;
};

class Definitions {
 public:
  enum class Kind : std::uint8_t { kNothing, kReference, kLong, kJoin };

  void reset();
  DefId add(Kind kind);
  DefId add_join(std::uint16_t offset);
  void add_input(DefId join, DefId input, Budget& budget);

  void note_object(DefId definition) { at(definition).is_object = true; }  // it is never null
  bool is_object(DefId definition) const { return at(representative(definition)).is_object; }
  bool may_be_reference(DefId definition) const { return at(representative(definition)).may_be_reference; }
  bool may_be_null(DefId definition) const {
    return representative(definition) == kNull || (may_be_reference(definition) && !is_object(definition));
  }

  // In this order, once all inputs are there.
  void simplify(Budget& budget);
  void forget_inputs();  // of all joins, for those that are left to get narrower ones
  void mark_used(DefId definition);
  // Numbers all but the needless joins, and returns how many there are. Called again with that count, it numbers the
  // joins that were marked since.
  std::uint32_t number_values(std::uint32_t count = 0);
  void append_copies(std::vector<Statement>& statements) const;

  // What stands for a definition, after `simplify`: itself, unless it is a trivial join.
  DefId representative(DefId definition) const { return at(definition).representative; }
  ValueId value_of(DefId definition) const { return at(representative(definition)).value; }
  // The references among which a definition chooses. A dead join has no value, so its inputs stand for it.
  std::vector<ValueId> references_in(DefId definition) const;
  IdRange<DefId> ids() const { return {0, static_cast<std::uint32_t>(definitions_.size())}; }

 private:
  static constexpr std::uint32_t kEnd = UINT32_MAX;

  struct Definition {
    Kind kind;
    bool may_be_reference = false;
    bool used = false;
    bool is_object = false;
    std::uint16_t offset = 0;  // of a join
    DefId representative{};
    ValueId value = kNone;
    std::uint32_t inputs = kEnd;  // a list in `inputs_`, the newest first
  };
  struct Input {
    DefId definition;
    std::uint32_t next;
  };

  Definition& at(DefId id) { return definitions_[index_of(id)]; }
  const Definition& at(DefId id) const { return definitions_[index_of(id)]; }
  DefId find(DefId definition);
  bool simplify_join(DefId join, Budget& budget);
  template <typename Visit>
  void for_each_input(DefId join, Visit visit) const {
    for (std::uint32_t i = at(join).inputs; i != kEnd; i = inputs_[i].next) visit(inputs_[i].definition);
  }

  std::vector<Definition> definitions_;
  std::vector<Input> inputs_;
  std::vector<DefId> joins_;  // after `simplify`, those that are not trivial
  std::vector<DefId> pending_;
};

}  // namespace jpta::lowering
