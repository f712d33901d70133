// What the models of reflection, of the platform and of frameworks have to work with.
#pragma once

#include <string_view>
#include <vector>

#include "classfile/signature.h"
#include "models/gaps/callers.h"
#include "models/names/class_index.h"
#include "models/stubs/libraries.h"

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
  Libraries& libraries;
  Gaps& gaps;
  Callers& callers;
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

}  // namespace jpta
