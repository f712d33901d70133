// The types that a value names: a Class constant, a type token such as `new TypeReference<List<Item>>() {}`, or what a
// library's factory of types has made of those.
#pragma once

#include "models/toolkit/toolkit.h"

namespace jpta {

struct TargetTypes {
  std::vector<std::string_view> signatures;  // closed ones, see generics.h
  bool is_complete = true;
};

TargetTypes target_types(Toolkit& kit, NodeId node);  // only while the scope is settled

Intrinsics<Toolkit> type_token_intrinsics();

}  // namespace jpta
