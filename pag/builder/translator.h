// Turns one lowered method into nodes and statements of the graph.
#pragma once

#include "pag/lowering/body.h"

namespace jpta {

struct Builder;

// A method that could not be lowered becomes unseen code.
void translate(Builder& builder, const Method& method, const Expected<Body>& body);

}  // namespace jpta
