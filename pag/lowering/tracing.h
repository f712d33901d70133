// Turns the trace of a simulation into a ControlFlow.
#pragma once

#include "pag/lowering/control_flow.h"
#include "pag/lowering/simulator.h"

namespace jpta::lowering {

// `body` is the one made from the simulation, whose definitions get further numbers.
ControlFlow traced_flow(Simulation& simulation, Body body);

}  // namespace jpta::lowering
