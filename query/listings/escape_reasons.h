// Puts what flow/ found about one allocation into the source's terms.
#pragma once

#include "flow/escapes/escape.h"
#include "query/views/view.h"

namespace jpta::query {

// Sets the verdict, the reason and what backs it.
void describe_escape(View& view, const flow::Escape& found, api::Escape& row);

}  // namespace jpta::query
