// Which types may have an instance in common.
#pragma once

#include <string_view>

#include "classfile/hierarchy.h"

namespace jpta {

inline constexpr std::string_view kObject = "java/lang/Object";
inline constexpr std::string_view kString = "java/lang/String";
inline constexpr std::string_view kClass = "java/lang/Class";
inline constexpr std::string_view kThrowable = "java/lang/Throwable";

bool is_array_supertype(std::string_view name);
bool may_share_subclass(const Class& a, const Class& b);

// Whether some object could be an instance of both. True where a missing class decides.
bool may_overlap(Hierarchy& hierarchy, std::string_view a, std::string_view b);

}  // namespace jpta
