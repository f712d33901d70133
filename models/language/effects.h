// What a row says of a method beside where objects go: `[pure never-null]`. The graph has no use for these; flow/ has.
// docs/models.md defines each.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace jpta {

enum class CallEffect : std::uint8_t {
  // What it reads and changes. With none of these it may do anything.
  kPure,
  kReturnsFirst,
  kKeepsArguments,
  kFillsStackTrace,
  kReadsText,
  kChangesText,
  kCopiesArray,
  kNoCallbacks,
  // Null.
  kNeverNull,
  kRejectsNull,
  kTestsNull,
  kNeverReturns,
  // The fields that it can set, or leave unset, with no store in any bytecode.
  kSetsFields,
  kSetsVolatileFields,
  kSetsNonFinalFields,
  kSetsSerializableFields,
  kSetsAnyField,
  // Who gets hold of its operands.
  kCrossesThreads,
  kMakesParallel,
  kParallelIfTrue,
  kOneThread,
  kKeepsInThread,
  kKeepsOperands,
  kKeepsNothing,
  kSnapshot,
  kLazy,
  kMakesCollector,
  kCallsReflectively,
  kHandlesUncaught,
};

// For each effect: it holds, it is denied, or nothing is said.
class CallEffects {
 public:
  static CallEffects named(std::span<const std::string_view> names);  // `-name` denies; throws ModelError

  bool has(CallEffect effect) const { return (held_ & bit(effect)) != 0; }
  template <typename... Effects>
  bool has_any(Effects... effects) const {
    return (has(effects) || ...);
  }
  bool says_nothing() const { return said_ == 0; }

  // Takes from a later row what the earlier ones have left unsaid.
  void complete_with(CallEffects later) {
    held_ |= later.held_ & ~said_;
    said_ |= later.said_;
  }
  void add(CallEffects other) { held_ |= other.held_; }
  void keep_only(CallEffects other) { held_ &= other.held_; }

 private:
  static std::uint64_t bit(CallEffect effect) { return std::uint64_t{1} << static_cast<int>(effect); }

  std::uint64_t held_ = 0, said_ = 0;
};

std::span<const std::string_view> effect_names();  // by CallEffect

}  // namespace jpta
