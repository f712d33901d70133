// Finds the branches that depend on the class of a value: on `instanceof`, `X.class.isInstance(v)`,
// `v.getClass() == X.class` or its `equals`, and on a switch over patterns.
//
// Invariant: an object that takes an edge passes that edge's test. Null may take any edge.
#pragma once

#include <vector>

#include "pag/lowering/simulator.h"

namespace jpta::lowering {

struct TypeBranch {
  BlockId block;  // which it ends
  DefId tested;
  std::vector<TypeTest> edges;  // one for each target of the instruction, and then one if it falls through
};

// Whether it is worth simulating the code with a trace, which the search needs.
bool may_test_types(const ClassFile& file, const Instructions& instructions);

std::vector<TypeBranch> type_branches(const Simulation& simulation, const ClassFile& file, const Code& code);

}  // namespace jpta::lowering
