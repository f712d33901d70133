// The hover: a heading, a short list with links, and then what limits the answer.
//
// Invariant: its length does not grow with the answer.
#pragma once

#include "ide/features/markup.h"
#include "ide/features/subject.h"

namespace jpta::ide {

// The result of textDocument/hover; null where there is nothing to say.
Json hover_at(const Lease& lease, const Spot& spot, Markup markup);

}  // namespace jpta::ide
