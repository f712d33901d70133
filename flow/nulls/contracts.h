// What nullness knows of code that it does not follow. Whatever has no effects in the models may return null.
#pragma once

#include "flow/nulls/body.h"

namespace jpta::flow {

// Whether a constant, a load of a static field or a call in `method` gives an object, whatever its operands are.
bool surely_gives_object(const Method& method, const Statement& statement, Callees& callees, Hierarchy& hierarchy);

NullContract contract_by_effects(CallEffects effects);  // says nothing for most

}  // namespace jpta::flow
