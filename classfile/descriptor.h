// Descriptors (JVMS §4.3) and the names of types.
//
// A *type name* is what a Class constant holds: `java/lang/String` for a class, `[I` or `[Ljava/lang/String;` for an
// array.
#pragma once

#include <absl/container/inlined_vector.h>

#include <string>
#include <string_view>

namespace jpta {

struct MethodDescriptor {
  absl::InlinedVector<std::string_view, 6> parameters;  // field descriptors
  std::string_view result;                              // a field descriptor, or "V"
};

bool is_field_descriptor(std::string_view text);
bool is_method_descriptor(std::string_view text);
MethodDescriptor split_descriptor(std::string_view well_formed);
std::string_view value_type(
    std::string_view well_formed);  // a method descriptor's result, or a field descriptor itself

inline bool is_reference(std::string_view descriptor) { return descriptor[0] == 'L' || descriptor[0] == '['; }
// Whether a method takes or returns a reference.
inline bool passes_references(std::string_view descriptor) {
  return descriptor.find_first_of("L[") != std::string_view::npos;
}
inline bool is_array(std::string_view type_name) { return type_name.starts_with('['); }

std::string_view type_name_of(std::string_view reference_descriptor);  // "La/B;" gives "a/B"; "[I" stays
std::string descriptor_of(std::string_view type_name);                 // the reverse
std::string_view package_of(std::string_view class_name);              // "a/b/C" gives "a/b"

// As Class.getTypeName() spells them: "a.B$C", "int[]".
std::string java_name(std::string_view type_name);
std::string java_name_of_descriptor(std::string_view descriptor);

}  // namespace jpta
