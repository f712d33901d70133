// A method's checkcast instructions, read from its bytecode, since lowering leaves out those of null and of dead code.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"

namespace jpta::query {

struct CastSite {
  std::uint32_t offset;
  std::string_view type;  // a type name
  // The operand is a local that has just passed `instanceof` of the type or a subtype, with no way around the test.
  bool is_guarded;
};

// By offset. Empty if the code cannot be decoded.
std::vector<CastSite> cast_sites(Hierarchy& hierarchy, const Method& method);

}  // namespace jpta::query
