#include "classfile/signature.h"

#include <algorithm>

#include "classfile/descriptor.h"

namespace jpta {
namespace {

constexpr std::string_view kAnyType = "Ljava/lang/Object;";

// Takes one type, or type argument, off the front.
std::string_view take_type(std::string_view& text) {
  std::size_t end = std::min(text.find_first_not_of("+-["), text.size());
  if (end < text.size() && (text[end] == 'L' || text[end] == 'T')) {
    for (int depth = 0; end < text.size() && (text[end] != ';' || depth > 0); ++end) {
      if (text[end] == '<') ++depth;
      if (text[end] == '>') --depth;
    }
  }
  std::string_view type = text.substr(0, end + 1);
  text.remove_prefix(type.size());
  return type;
}

std::string_view more_telling(std::string_view signature, std::string_view descriptor) {
  bool agrees = descriptor[0] == 'L' && parse_generic(signature).name == type_name_of(descriptor);
  return agrees ? signature : descriptor;
}

}  // namespace

std::string_view GenericType::argument(std::size_t index) const {
  return index < arguments.size() ? arguments[index] : kAnyType;
}

GenericType parse_generic(std::string_view signature) {
  if (is_field_descriptor(signature) && is_reference(signature) && signature.find('<') == std::string_view::npos) {
    return {type_name_of(signature)};
  }
  std::size_t open = signature.find('<');
  if (!signature.starts_with('L') || !signature.ends_with(">;") || open == std::string_view::npos || open < 2 ||
      signature.find(">.") != std::string_view::npos) {
    return {type_name_of(kAnyType)};
  }
  GenericType type{signature.substr(1, open - 1)};
  if (is_array(type.name)) return {type_name_of(kAnyType)};
  for (std::string_view rest = signature.substr(open + 1, signature.size() - open - 3); !rest.empty();) {
    std::string_view argument = take_type(rest);
    type.arguments.push_back(argument.starts_with('+') ? argument.substr(1) : argument);
  }
  return type;
}

std::string_view generic_type(const Field& field) {
  return more_telling(field.owner->file->signature(field.attributes), field.descriptor);
}

std::string_view generic_result(const Method& method) {
  std::string_view signature = method.owner->file->signature(method.attributes);
  signature.remove_prefix(signature.find(')') + 1);
  return more_telling(take_type(signature), split_descriptor(method.descriptor).result);
}

std::vector<std::string_view> generic_parameters(const Method& method) {
  MethodDescriptor erased = split_descriptor(method.descriptor);
  std::vector<std::string_view> parameters(erased.parameters.begin(), erased.parameters.end());
  std::string_view rest = method.owner->file->signature(method.attributes);
  rest = rest.substr(0, rest.find(')'));
  rest.remove_prefix(rest.find('(') + 1);
  std::vector<std::string_view> generic;
  while (!rest.empty()) generic.push_back(take_type(rest));
  if (generic.size() != parameters.size()) return parameters;  // a signature leaves out what the compiler adds
  std::ranges::transform(generic, parameters, parameters.begin(), more_telling);
  return parameters;
}

std::vector<std::string_view> class_names_in(std::string_view signature) {
  std::vector<std::string_view> names;
  for (std::size_t start = 0; (start = signature.find_first_of("LT", start)) != std::string_view::npos;) {
    const std::size_t end = std::min(signature.find_first_of(";<:", start), signature.size());
    if (signature[start] == 'L' && signature.substr(end, 1) != ":")
      names.push_back(signature.substr(start + 1, end - start - 1));
    start = end;
  }
  return names;
}

}  // namespace jpta
