// The value of one instruction, for the selector `Foo.bar:#12`: what it loads, stores, makes, returns or throws.
#pragma once

#include <cstdint>
#include <optional>

#include "query/selectors/method_source.h"

namespace jpta::selectors {

// Nothing unless a reachable instruction that moves a reference starts at the offset.
std::optional<DefId> definition_at(const MethodSource& source, std::uint32_t offset);

}  // namespace jpta::selectors
