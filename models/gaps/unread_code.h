// What a method that cannot be lowered could do besides use its arguments. Unlike native or missing code, it can name
// only what its class's constant pool holds.
//
// Invariant: the uses include those of every instruction in its code, wherever the instructions start.
#pragma once

#include <vector>

#include "classfile/hierarchy.h"

namespace jpta {

// Calls, and accesses of static fields.
std::vector<HandleRef> possible_uses(const Method& method);

}  // namespace jpta
