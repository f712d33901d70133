// One script being expanded: what the evaluator (expander.cpp) and the intrinsics (intrinsics.cpp) share.
#pragma once

#include "classfile/descriptor.h"
#include "models/language/expander.h"
#include "pag/builder/builder.h"

namespace jpta {

struct ModelValue {
  NodeId node = kNone;
  std::string_view type;  // the declared one, of a parameter
};

struct Expansion {
  Builder& builder;
  Cursor at;
  const ModelCall& call;
  MethodDescriptor descriptor;
  std::vector<ModelValue> parameters;  // those of reference type

  NodeId receiver() const { return call.has_receiver ? call.arguments[0] : NodeId{kNone}; }
  std::string_view returned_type() const {
    return is_reference(descriptor.result) ? type_name_of(descriptor.result) : "";
  }
};

struct IntrinsicCall {
  std::string_view type;  // between the angle brackets, as a type name; empty if there are none
  std::vector<ModelValue> operands;

  NodeId operand(std::size_t index) const { return index < operands.size() ? operands[index].node : NodeId{kNone}; }
};

// What scripts cannot say themselves.
using Intrinsic = NodeId (*)(Expansion&, const IntrinsicCall&);
struct NamedIntrinsic {
  std::string_view name;
  Intrinsic run;
};
Intrinsic find_intrinsic(std::string_view name);  // null if there is none

}  // namespace jpta
