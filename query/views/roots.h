// Where a program starts: what the options name, else the manifest's main class, else every `main` in the application,
// else anywhere that a library can be entered.
#pragma once

#include "pag/builder/builder.h"
#include "pag/program.h"
#include "query/views/workspace.h"
#include "support/expected.h"

namespace jpta::query {

// Fails if a class or method that the options name is not there.
Expected<Roots> find_roots(Workspace& workspace);

}  // namespace jpta::query
