// The intrinsics by which the rows in reflection_rows.cpp model reflection, method handles and Unsafe.
//
// A look-up gives its result a symbol (constants.h). A use becomes ordinary calls and accesses for each symbol that
// reaches it. Where that is not known, it takes the likely classes (class_index.h) and, unless a cast bounds them, a
// gap.
#pragma once

#include <span>
#include <vector>

#include "models/language/expansion.h"

namespace jpta {

std::span<const NamedIntrinsic> lookup_intrinsics();
std::span<const NamedIntrinsic> reflective_call_intrinsics();
std::span<const NamedIntrinsic> reflective_field_intrinsics();
std::span<const NamedIntrinsic> method_handle_intrinsics();

// The symbol of a constant method handle.
Symbols symbols_of(Hierarchy& hierarchy, const HandleRef& handle);

// One reflective instruction, as the rule that resolves it remembers it.
class ReflectiveUse {
 public:
  explicit ReflectiveUse(const Expansion& expansion);

  Builder& builder;
  Cursor at;
  NodeId result;

  bool is_first_time(const void* target) { return done_.insert(target).second; }
  void add_gap(std::string_view unknown, const Operands& handed);  // once
  NodeId behind_gap() const { return builder.draft.legend.gaps[gap_].handed; }
  // Shows at the result that an operand comes from unseen code, where the walk does not see it.
  void pass_on_gaps(NodeId operand);
  Symbols logged(Symbol::Kind kind) const;
  // The JDK's methods include reflection itself, so linking them all would never end. A gap stands for the others.
  bool may_link(const Method& method, std::size_t target_count) const;
  void call_any_method(NodeId receivers, NodeId arguments, NodeId returned);  // after add_gap

 private:
  std::string called_;  // "Method.invoke"
  absl::flat_hash_set<const void*> done_;
  GapId gap_ = kNone;
  bool calls_any_ = false;
};

}  // namespace jpta
