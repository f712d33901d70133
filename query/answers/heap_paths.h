// The heap cells that `x.f`, `x[]` and `Foo.name` name.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "query/views/view.h"

namespace jpta::query {

struct HeapStep {
  Holders holders;
  std::string declared_type;  // of what they hold: a type name, or empty if unknown
  Needs needs;                // instead of the above: the view lacks the code that uses the field
};

// One step from `bases`, by a field's name or by "[]". The name is looked up as Java would, in the declared type; if it
// is not there, in each object's own class, as if after a cast. Fails if neither has it.
Expected<HeapStep> step_through(View& view, std::span<const ObjectId> bases, std::string_view declared_type,
                                std::string_view name);

// An instance field of every object that may have it.
Holders holders_of_field(View& view, const Field& field);

}  // namespace jpta::query
