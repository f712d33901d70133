// What a method does to the heap, in terms of its parameters and the static fields, for any caller.
//
// Invariant: it describes what one thread does. Whoever uses it must rule out writes by other threads to `reads`.
#pragma once

#include <vector>

#include "flow/history.h"

namespace jpta::flow {

struct Location {
  Symbol base;
  Name field;

  auto operator<=>(const Location&) const = default;
};

struct Effect {
  bool returns_normally = false;
  History at_return;  // the writes that survive
  Symbols result;
  History at_any_time;          // every write, none of them sure: what may be left if it throws
  std::vector<Location> reads;  // sorted; without those that only code which clobbers does
  bool has_more_reads = false;  // too many to list

  bool operator==(const Effect&) const = default;
};

struct Case {
  std::vector<Assumption> assumptions;
  Effect effect;

  bool operator==(const Case&) const = default;
};

struct Summary {
  std::vector<Case> cases;  // the first assumes nothing; of the others that hold, the earliest says most

  bool operator==(const Summary&) const = default;
};

}  // namespace jpta::flow
