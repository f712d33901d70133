// The intrinsics by which the rows in reflection_rows.cpp model reflection, method handles and Unsafe.
//
// A look-up gives its result a symbol (constants.h). A use becomes ordinary calls and accesses for each symbol that
// reaches it. Where that is not known, it takes the likely classes (class_index.h) and, unless a cast bounds them, a
// gap.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "models/reflection/generated_code.h"
#include "models/reflection/logged_call.h"
#include "models/reflection/proxies.h"
#include "models/reflection/shared_site.h"
#include "models/treatments/meter.h"

namespace jpta {

class Reflection final : public Toolkit, public Plugin {
 public:
  Reflection(const Toolkit& kit, Meter& costs, std::span<const LoggedCall> logged);

  // Runs `rule` whenever the scope has settled. It must not repeat what it has added.
  void add_rule(const Cursor& at, std::function<void()> rule) { rules_.emplace_back(at.site.method, std::move(rule)); }

  // In library mode every class in sight is the library's own, and callers do not aim its reflection at its final
  // fields.
  void store_in_any_open_field(const Cursor& at, NodeId base, NodeId value);

  bool on_settled() override;
  ProcedureId on_dispatch(TypeId type, const MemberRef& ref, const Method* resolved) override {
    return proxies.body_for(type, ref, resolved);
  }

  Meter& meter;
  std::span<const LoggedCall> log;
  Proxies proxies{*this};
  SharedSite shared_site{*this};
  GeneratedCode generated{*this};

 private:
  std::deque<std::pair<const Method*, std::function<void()>>> rules_;
  CallbackTable stores_{
      builder, catalog, {.passes = [this](std::string_view type) { return types.reflected_instances_of(type); }}};
  std::size_t seen_types_ = 0;
};

Intrinsics<Reflection> lookup_intrinsics();
Intrinsics<Reflection> reflective_call_intrinsics();
Intrinsics<Reflection> reflective_field_intrinsics();
Intrinsics<Reflection> method_handle_intrinsics();

// One reflective instruction, as the rule that resolves it remembers it.
class ReflectiveUse {
 public:
  ReflectiveUse(Reflection& reflection, const Expansion& expansion);

  Reflection& kit;
  Cursor at;
  NodeId result;

  bool is_first_time(const void* target) { return done_.insert(target).second; }
  // Each once. An unknown class may be any; an unknown member that the graph lacks is the JDK's, unless a cast says
  // not.
  void add_gap_of_class(const Operands& handed);
  void add_gap_of_member(std::string_view unknown, const Operands& handed);
  // Shows at the result that an operand comes from unseen code, where the walk does not see it.
  void pass_on_gaps(NodeId operand);
  Symbols logged(Symbol::Kind kind) const;
  // The JDK's methods include reflection itself, so linking them all would never end. A gap stands for the others.
  bool may_link(const Method& method, std::size_t target_count) const;
  bool note_open() const { return kit.meter.note_open_reflection(at.site.method); }
  void call_any_method(NodeId receivers, NodeId arguments, NodeId returned);  // after add_gap

 private:
  std::string called_;  // "Method.invoke"
  absl::flat_hash_set<const void*> done_;
  void add_gap(std::string_view unknown, std::string_view type, const Operands& handed, Gaps::Power power);

  std::string_view cast_;
  bool has_gap_ = false;
  bool calls_any_ = false, calls_getters_ = false;
};

}  // namespace jpta
