// The classes that a program defines at run time, whose bytes are not known.
//
// A program that has descriptors among its literals *generates* them, and has to spell what they call. So each public
// or protected method in scope whose name and class are literals gets a marker for each operand that could be an object
// of their making. Any other program *loads* them: they may call every public or protected static method in scope, and
// their objects are plug-ins, which call any method of what they are handed.
#pragma once

#include "models/toolkit/toolkit.h"

namespace jpta {

class GeneratedCode {
 public:
  explicit GeneratedCode(Toolkit& kit) : kit_(kit) {}

  void define_class(const Cursor& at);
  bool is_possible() const { return inside_.procedure != kNone; }
  bool has_generator() const { return has_generator_; }
  void make_plug_in(const Cursor& at, std::string_view type_name, NodeId arguments, NodeId result);
  void settle();

 private:
  bool is_spelt(const Method& method) const;
  NodeId operand(std::string_view type_name);

  Toolkit& kit_;
  Cursor inside_;
  NodeId marker_ = kNone;
  absl::flat_hash_set<std::string_view> literals_;
  absl::flat_hash_set<const Class*> spelt_;  // with their supertypes
  absl::flat_hash_set<const Method*> called_;
  absl::flat_hash_map<std::string_view, NodeId> operands_;
  std::size_t seen_literals_ = 0;
  bool has_generator_ = false;
};

}  // namespace jpta
