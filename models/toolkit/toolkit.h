// What the models of reflection, of the platform and of frameworks have to work with.
#pragma once

#include <string_view>
#include <vector>

#include "models/gaps/gaps.h"
#include "models/names/class_index.h"

namespace jpta {

// The layers below, which know nothing of those that use them.
struct Toolkit {
  Builder& builder;
  Hierarchy& hierarchy;
  Types& types;
  ModelCatalog& catalog;
  Expander& expander;
  Constants& constants;
  ClassIndex& classes;
  Stubs& stubs;
  Callbacks& callbacks;
  Gaps& gaps;
};

// For what the platform does once for the whole program, placed at `site`. It wraps what is thrown there.
Cursor platform_cursor(Toolkit& kit, Site site, CallInfo::Role role);

bool is_concrete(const Class& type);
bool inherits(const Class& type, std::string_view name);  // also if that supertype is missing
bool is_container(const Class& type);                     // one of the JDK's collections or maps, or Iterable
bool is_plain_value(const Class& type);                   // a string, a box or the like: it has no object inside

NodeId made_by_jdk(Toolkit& kit, std::string_view type_name);
// A container of the JDK's choosing. A collection or an Optional holds `values`, and ignores `keys`.
NodeId container_of(Toolkit& kit, const Cursor& at, const Class& type, NodeId keys, NodeId values);
NodeId array_of(Toolkit& kit, const Cursor& at, std::string_view type_name, NodeId elements);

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

}  // namespace jpta
