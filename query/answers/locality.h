// Whether a method's own code decides what a value holds, so that the rest of the program does not matter.
#pragma once

#include "query/selectors/selectors.h"

namespace jpta::query {

// True if the values are the application's, and come only from `new`, through copies and casts.
bool stays_in_its_methods(const ValueSelection& selection);

}  // namespace jpta::query
