// Turns one lowered method into nodes and statements of the graph.
#pragma once

#include "pag/lowering/body.h"

namespace jpta {

class Parts;

// A method that could not be lowered becomes unseen code.
void translate(Parts& builder, const Method& method, const Expected<Body>& body);

}  // namespace jpta
