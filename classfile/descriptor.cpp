#include "classfile/descriptor.h"

#include <algorithm>

namespace jpta {
namespace {

constexpr std::size_t kMaxDimensions = 255;  // JVMS §4.3.2

constexpr std::string_view primitive_name(char letter) {
  switch (letter) {
    case 'B':
      return "byte";
    case 'C':
      return "char";
    case 'D':
      return "double";
    case 'F':
      return "float";
    case 'I':
      return "int";
    case 'J':
      return "long";
    case 'S':
      return "short";
    case 'Z':
      return "boolean";
    default:
      return {};
  }
}

// The length of the field descriptor that `text` starts with, or 0.
std::size_t field_length(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size() && text[at] == '[') ++at;
  if (at == text.size() || at > kMaxDimensions) return 0;
  if (text[at] != 'L') return primitive_name(text[at]).empty() ? 0 : at + 1;
  const std::size_t end = text.find(';', at);
  return end == std::string_view::npos || end == at + 1 || text[at + 1] == '[' ? 0 : end + 1;
}

std::string dotted(std::string_view class_name) {
  std::string name(class_name);
  std::replace(name.begin(), name.end(), '/', '.');
  return name;
}

}  // namespace

bool is_field_descriptor(std::string_view text) { return !text.empty() && field_length(text) == text.size(); }

bool is_method_descriptor(std::string_view text) {
  if (!text.starts_with('(')) return false;
  text.remove_prefix(1);
  while (const std::size_t length = field_length(text)) text.remove_prefix(length);
  return text == ")V" || (text.starts_with(')') && is_field_descriptor(text.substr(1)));
}

MethodDescriptor split_descriptor(std::string_view well_formed) {
  MethodDescriptor parts;
  std::string_view rest = well_formed.substr(1);
  while (const std::size_t length = field_length(rest)) {
    parts.parameters.push_back(rest.substr(0, length));
    rest.remove_prefix(length);
  }
  parts.result = rest.substr(1);
  return parts;
}

std::string_view value_type(std::string_view well_formed) {
  return well_formed.starts_with('(') ? split_descriptor(well_formed).result : well_formed;
}

std::string_view type_name_of(std::string_view reference_descriptor) {
  if (!reference_descriptor.starts_with('L')) return reference_descriptor;
  return reference_descriptor.substr(1, reference_descriptor.size() - 2);
}

std::string descriptor_of(std::string_view type_name) {
  if (is_array(type_name)) return std::string(type_name);
  return std::string("L").append(type_name).append(";");
}

std::string_view package_of(std::string_view class_name) {
  const std::size_t slash = class_name.rfind('/');
  return class_name.substr(0, slash == std::string_view::npos ? 0 : slash);
}

std::string java_name(std::string_view type_name) {
  return is_array(type_name) ? java_name_of_descriptor(type_name) : dotted(type_name);
}

std::string java_name_of_descriptor(std::string_view descriptor) {
  if (descriptor == "V") return "void";
  if (!is_field_descriptor(descriptor)) return std::string(descriptor);
  const std::size_t dimensions = descriptor.find_first_not_of('[');
  const std::string_view element = descriptor.substr(dimensions);
  std::string name = element[0] == 'L' ? dotted(type_name_of(element)) : std::string(primitive_name(element[0]));
  for (std::size_t i = 0; i < dimensions; ++i) name += "[]";
  return name;
}

}  // namespace jpta
