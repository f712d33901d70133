#include "models/toolkit/toolkit.h"

#include <algorithm>

#include "classfile/descriptor.h"
#include "models/language/expander.h"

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

Cursor platform_cursor(Toolkit& kit, Site site, CallInfo::Role role) {
  return {.site = site, .thrown = kit.stubs.failures(), .role = role};
}

bool is_concrete(const Class& type) { return !type.is(kAbstract) && !type.is(kInterface); }

bool inherits(const Class& type, std::string_view name) {
  return std::ranges::find(type.supertypes, name, &Class::name) != type.supertypes.end() ||
         std::ranges::find(type.missing_supertypes, name) != type.missing_supertypes.end();
}

bool is_container(const Class& type) {
  return type.origin == Origin::kJdk && (inherits(type, "java/util/Collection") || inherits(type, "java/util/Map") ||
                                         type.name == "java/lang/Iterable");
}

bool is_plain_value(const Class& type) { return type.is(kFinal) && area_of(type) == Area::kValues; }

NodeId made_by_jdk(Toolkit& kit, std::string_view type_name) {
  const Class* type = is_array(type_name) ? nullptr : kit.hierarchy.find(type_name);
  return kit.builder.holding({}, kit.stubs.made(type != nullptr ? area_of(*type) : Area::kValues, type_name));
}

NodeId container_of(Toolkit& kit, const Cursor& at, const Class& type, NodeId keys, NodeId values) {
  static const Row kMap("safe; put(a0, a1, a2); keyed(a0)");
  static const Row kSet("safe; hashed(a0, a2)");
  static const Row kList("safe; holding(a0, a2)");
  TypeId view = kit.types.named(RuntimeType::Kind::kView, type.name);
  NodeId container = kit.builder.holding(at, kit.builder.at_site(at, ObjectInfo::Kind::kJdkView, view));
  bool is_list = inherits(type, "java/util/List") || type.name == "java/util/Optional";
  const Row& unordered = inherits(type, "java/util/Map") ? kMap : kSet;
  MemberRef ref{type.name, "<init>", "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)V"};
  kit.expander.expand(at, is_list ? kList : unordered, {ref, nullptr, {container, keys, values}, false, kNone});
  return container;
}

NodeId array_of(Toolkit& kit, const Cursor& at, std::string_view type_name, NodeId elements) {
  NodeId array = kit.builder.holding(at, kit.builder.some_array(at, type_name));
  kit.builder.put(at, array, kElement, elements);
  return array;
}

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
    return {kObject};
  }
  GenericType type{signature.substr(1, open - 1)};
  if (is_array(type.name)) return {kObject};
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

}  // namespace jpta
