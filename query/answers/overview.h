// What jpta says when it is asked nothing: what it loaded, and a question to try. It builds the graph, and solves
// nothing.
#pragma once

#include "query/views/views.h"

namespace jpta::query {

api::Overview make_overview(Views& views);

}  // namespace jpta::query
