// Whether two values may, or must, be one object.
//
// `no` and `must` are claims about every run, so each needs proof; all else is `may`. Disjoint sets alone do not prove
// `no`, because two abstract objects can overlap where jpta does not see one of them made. One shared site does not
// prove `must`, because a site that runs twice makes two objects. A value with a gap may be any object of its type,
// except that a library's callers have none of its objects that it keeps to itself.
#pragma once

#include <span>
#include <vector>

#include "query/answers/evaluation.h"
#include "query/views/overlaps.h"

namespace jpta::query {

// Fills all but `query` and `reachable`.
api::Alias decide_alias(View& view, const Evaluated& first, const Evaluated& second);

bool never_alias(View& view, const Evaluated& first, const Evaluated& second);  // whether that would say `no`

// Its objects, and every other that may be one of them at run time.
Held with_overlapping(View& view, const Evaluated& value);

// Whether something of that type could be the value.
bool may_have_type(View& view, const Evaluated& value, std::string_view type);

// Whether a run of the program makes at most one object for this abstract one.
bool is_singular(const Program& program, ObjectId object);

}  // namespace jpta::query
