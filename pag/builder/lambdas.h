// Lambdas and method references. Each is a class of its own, as in the JVM: its fields hold what it captures, and its
// one method passes those and its arguments to the implementation.
#pragma once

#include <optional>

#include "pag/builder/builder.h"

namespace jpta {

class Parts;

class Lambdas {
 public:
  explicit Lambdas(Parts& builder) : builder_(builder) {}

  // For a call site of either of LambdaMetafactory's methods. False if its arguments are not as that requires.
  bool make(const Cursor& at, const DynamicRef& site, const Operands& captured, NodeId result);

  // What `method` runs, if `type` is a lambda and that is its method.
  std::optional<GeneratedMethod> body_for(TypeId type, const MemberRef& method);
  MemberRef method_of(TypeId type) const;
  std::vector<Slot> captures(TypeId type) const;

 private:
  struct Lambda {
    Site site;
    std::string_view name;
    std::vector<std::string_view> descriptors;  // the method's, then its bridges'
    std::string_view instantiated;              // the method's, with type arguments filled in
    HandleRef implementation;
    std::vector<Slot> captures;  // the field is kNone for primitives
    std::optional<GeneratedMethod> target;
  };

  GeneratedMethod build_body(const Lambda& lambda);

  Parts& builder_;
  absl::flat_hash_map<TypeId, Lambda> lambdas_;
};

}  // namespace jpta
