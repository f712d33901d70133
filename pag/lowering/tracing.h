// Turns the trace of a simulation into a ControlFlow.
#pragma once

#include "pag/lowering/control_flow.h"
#include "pag/lowering/simulator.h"

namespace jpta::lowering {

// `body` is the one made from the simulation, whose definitions get further numbers.
ControlFlow traced_flow(Simulation& simulation, Body body);

// The blocks that can be reached, given the edges out of each.
std::vector<BlockId> reverse_postorder(const std::vector<std::vector<const Trace::Edge*>>& edges_of);

}  // namespace jpta::lowering
