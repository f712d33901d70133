// Checks the scripts of a model file, so that expanding any of them is sure to work and to end.
#pragma once

#include "models/language/model_set.h"

namespace jpta {

// Throws ModelError for bad syntax, an unknown name, a wrong number of operands, a macro that uses itself, or a script
// that is too large or too deep once its macros are expanded.
void check_scripts(const ModelSet& models, const ModelFile& file, const IsIntrinsic& is_intrinsic);

}  // namespace jpta
