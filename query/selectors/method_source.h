// One method as its source has it: variables and lines, tied to SSA definitions by slot and range of code.
//
// Invariant: `this`, `argN` and `slotN` are variables like any other, whose scope is the whole method. So one rule
// finds the values of all, with or without debug information.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"
#include "pag/lowering/local_values.h"

namespace jpta::selectors {

using lowering::DefId;

// One range of code in which a slot has a name. A compiler may give a variable several.
struct Scope {
  std::string name;
  std::string descriptor;  // empty for slotN
  std::uint32_t slot = 0;
  std::uint32_t first = 0, last = 0;  // offsets in [first, last)

  bool covers(std::uint32_t offset) const { return first <= offset && offset < last; }
};

struct Assignment {
  std::uint32_t offset;
  DefId definition;
};

class MethodSource {
 public:
  MethodSource(const Method& method, lowering::LocalValues values);

  const Method& method() const { return method_; }
  const lowering::LocalValues& values() const { return values_; }
  int line_at(std::uint32_t offset) const { return values_.code().line_at(offset); }

  const std::vector<Scope>& declared() const { return declared_; }  // by offset, then by slot
  std::vector<Scope> declared(std::string_view name) const;
  std::vector<Scope> positional(std::string_view name) const;  // `this`, `argN` or `slotN`; at most one
  // What to call the variables: the declared ones, and positional names for what those leave out.
  std::vector<Scope> listed() const;

  std::vector<Assignment> assignments(const Scope& scope) const;
  std::vector<DefId> all_values(const Scope& scope) const;
  std::vector<DefId> values_on_line(const Scope& scope, int line) const;  // before each instruction there
  std::string name_of(ValueId value) const;                               // of the first variable to hold it, or empty

  std::vector<const Method*> lambdas() const;  // the bodies of those written directly in it

 private:
  void find_parameters();
  void find_declared();
  Scope whole_slot(std::uint32_t slot) const;

  const Method& method_;
  lowering::LocalValues values_;
  std::vector<Scope> parameters_;  // `this` and each `argN`
  std::vector<Scope> declared_;
};

}  // namespace jpta::selectors
