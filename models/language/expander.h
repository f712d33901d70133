// Expands a model's script at one call, into ordinary nodes, edges and calls.
#pragma once

#include "models/language/catalog.h"
#include "pag/builder/draft.h"

namespace jpta {

struct Builder;

struct ModelCall {
  MemberRef ref;         // as the call names it
  const Method* method;  // null for a field or a dynamic call site
  Operands arguments;    // the receiver, if any, and one for each declared parameter
  bool has_receiver;
  NodeId result;
};

void expand(Builder& builder, const Cursor& at, const Row& row, const ModelCall& call);

// False if expanding the row for a method of this type would add nothing but exceptions.
bool has_effect(const Row& row, std::string_view descriptor);

}  // namespace jpta
