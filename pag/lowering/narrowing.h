// Gives a tested value a new definition on each edge of the test, as extended SSA does (Bodík, Gupta and Sarkar, PLDI
// 2000), and makes the uses that follow name it. Where all the edges of a test meet again, the value is itself again.
//
// Invariant: a narrowed definition holds the same run-time object as the one that it narrows.
#pragma once

#include "pag/lowering/simulator.h"

namespace jpta::lowering {

// Needs a trace. It rewrites the drafts, the stores and the inputs of joins, and leaves the trace as it is.
void narrow(Simulation& simulation, const ClassFile& file, const Code& code);

}  // namespace jpta::lowering
