// Generic signatures, as far as they say which objects a value may hold.
#pragma once

#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"

namespace jpta {

// A reference type's signature (JVMS §4.7.9.1), one level deep. What is malformed or not known reads as Object.
struct GenericType {
  std::string_view name;                    // a type name
  std::vector<std::string_view> arguments;  // signatures, of the bounds where they are wildcards

  std::string_view argument(std::size_t index) const;
};
GenericType parse_generic(std::string_view signature);

// Signatures where they tell of type arguments, else descriptors.
std::string_view generic_type(const Field& field);
std::string_view generic_result(const Method& method);
std::vector<std::string_view> generic_parameters(const Method& method);

std::vector<std::string_view> class_names_in(std::string_view signature);  // at any depth; a descriptor will do

}  // namespace jpta
