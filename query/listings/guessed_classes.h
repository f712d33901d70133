// Where the graph has taken a cast's word for it. Reflection on an unknown class, and deserialization, are given just
// the classes that the next cast allows (models/names/walks.h). That loses no object behind the cast, but it makes
// the cast itself look safe, so such a cast cannot be proved from the graph.
#pragma once

#include "query/views/view.h"

namespace jpta::query {

// The nodes that the result of such a call may reach before its first cast. It errs towards more.
IdVector<NodeId, bool> nodes_with_guessed_classes(const View& view);

// Whether a model chose the object's class from how it is used or declared: arrays, and classes outside the JDK. A
// clone has the class of its original.
bool has_guessed_class(const View& view, ObjectId object);

}  // namespace jpta::query
