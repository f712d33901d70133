// How text and hovers show an answer with gaps: what jpta saw comes first, and the doubt takes one line.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "query/results.h"

namespace jpta::reports {

// `direct` first, and last those that only stand for what a gap hides. Within each part, the application's first.
std::vector<api::ObjectRef> seen_first(std::vector<api::ObjectRef> objects, std::span<const api::ObjectRef> direct);

// "May be incomplete: class a.B is missing (Shop.java:3), and 2 more gaps; add the missing jar to the class path".
// It names the gap that is easiest to remove. There must be one.
std::string doubt_about(std::span<const api::Gap> gaps);

}  // namespace jpta::reports
