// What a virtual call runs on one type of receiver, in the source's terms. The graph's tables send a receiver to a
// procedure, which may be glue or a model; this says which method that stands for, and how far the method's own code
// can be taken for the call. It is the only reader of Legend::selected.
#pragma once

#include <vector>

#include "classfile/descriptor.h"
#include "pag/program.h"

namespace jpta {

struct Selected {
  enum class How : std::uint8_t {
    kNothing,     // the type has no objects, or does not answer the call
    kUnseen,      // code that jpta cannot see; there is no method
    kDirectly,    // the method, with the call's own operands
    kAsDeclared,  // the method or an override, in a class that the JDK or a library chooses
    kLambdaBody,  // the method, with the lambda's captures before the call's arguments
    kForwarded,   // the receiver is a method reference, a proxy or an array: other code than the method's may run
  };
  How how = How::kNothing;
  const Method* method = nullptr;
  bool is_external = false;            // code that jpta cannot see makes the receiver
  bool is_wild = false;                // and it may be of any class
  bool may_be_subclass = false;        // or of a subclass that could override the method
  bool has_missing_supertype = false;  // which may have the method that runs
};

Selected selected_for(const Program& program, Hierarchy& hierarchy, SelectorId selector, TypeId receiver);

std::vector<TypeId> receiver_types(const Program& program, SelectorId selector);  // all that answer it, sorted

// Each lambda object that is called, with the method that it runs.
std::vector<std::pair<ObjectId, const Method*>> called_lambdas(const Program& program);

inline bool is_lambda_body(const Method& method) { return method.is(kSynthetic) && method.name.starts_with("lambda$"); }

inline bool makes_lambda(const DynamicRef& site) {
  return site.bootstrap.member.owner == "java/lang/invoke/LambdaMetafactory" &&
         value_type(site.descriptor).starts_with('L');
}

}  // namespace jpta
