// Which objects of an answer with gaps arrive through code that jpta sees. The others are there because unseen code
// that has them might hand them back, so people want these first.
#pragma once

#include <vector>

#include "query/answers/evaluation.h"

namespace jpta::query {

// Those that a short search finds; it decides only the order in which objects are shown. None without gaps.
std::vector<ObjectId> arriving_through_seen_code(View& view, const Evaluated& value);

}  // namespace jpta::query
