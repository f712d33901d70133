// What stands for a method in the graph that is built from the roots, and what brought it there.
#pragma once

#include <span>
#include <string>

#include "query/views/views.h"

namespace jpta::query {

Expected<api::Result> ask_why_in_scope(Views& views, std::span<const std::string> operands);

}  // namespace jpta::query
