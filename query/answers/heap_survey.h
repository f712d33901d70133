// The heap around some objects, for a picture: breadth first, with one points-to question for each field.
//
// Invariant: a field's objects are those of every object made at its owner's site, so a field that is listed is whole.
#pragma once

#include <span>
#include <vector>

#include "query/views/view.h"

namespace jpta::query {

// Each list of `roots` is the objects of one value.
api::Heap survey_heap(View& view, std::span<const std::vector<ObjectId>> roots);

}  // namespace jpta::query
