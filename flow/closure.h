// A method and all that it may call, for analyses that give up where that is much.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "flow/routines.h"

namespace jpta::flow {

// In breadth-first order. Empty if there are over `most_methods`, if `admits(const Routine&)` refuses one of them, or
// if `has_failed(Name)` says that a callee's own closure is known to be empty.
template <typename Admits, typename HasFailed>
std::vector<Name> bounded_closure(Routines& routines, Name method, std::size_t most_methods, Admits admits,
                                  HasFailed has_failed) {
  std::vector<Name> closure = {method};
  for (std::size_t i = 0; i < closure.size(); ++i) {
    const Routine& routine = *routines.of(closure[i]);
    if (!admits(routine)) return {};
    for (Name callee : routine.callees) {
      if (std::ranges::count(closure, callee) == 0) closure.push_back(callee);
      if (closure.size() > most_methods || has_failed(callee)) return {};
    }
  }
  return closure;
}

}  // namespace jpta::flow
