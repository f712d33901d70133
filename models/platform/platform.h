// What the platform does for a program behind its back: service look-ups, resource bundles, serialization, and the
// containers of frameworks. Each makes or calls classes that no instruction names.
#pragma once

#include <span>
#include <string_view>

#include "models/language/expansion.h"
#include "models/language/tables.h"

namespace jpta {

std::span<const RowText> platform_rows();                  // these hold even where the JDK's code is analysed in full
Intrinsic find_platform_intrinsic(std::string_view name);  // null if there is none
const Row* library_row(const Method& method);              // of a method outside the JDK; null for nearly all

void add_platform_roots(Builder& builder);

}  // namespace jpta
