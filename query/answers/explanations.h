// The paths of cfl/witness.h in the source's terms. Steps that a reader could not find in the source, such as copies
// between temporaries, are left out.
#pragma once

#include <span>
#include <vector>

#include "query/views/view.h"

namespace jpta::query {

// How each of `objects` gets to one of the holders, in the order in which answers list objects. `level` is that of the
// answer. Empty if time runs out, now or before the answer. At the levels of unification and types, an object has
// steps only if the field-sensitive level has it too.
std::vector<api::Explanation> explain(View& view, const Holders& holders, std::span<const ObjectId> ascending_objects,
                                      api::Precision level);

// Makes the explanations name their objects as the answer does, whose types may be narrower.
void use_objects(std::span<const api::ObjectRef> objects, std::vector<api::Explanation>& explanations);

}  // namespace jpta::query
