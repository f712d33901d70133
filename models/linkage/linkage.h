// Decides what stands for each piece of code that is not in the graph: a row, a stub or a gap.
#pragma once

#include "models/toolkit/toolkit.h"

namespace jpta {

class Linkage final : public Outside {
 public:
  explicit Linkage(Toolkit& kit) : kit_(kit), builder_(kit.builder), catalog_(kit.catalog), stubs_(kit.stubs) {}

  bool hides(const Class& type) override { return catalog_.is_summarised(type); }
  bool is_collection(std::string_view class_name, const Method* maker) override {
    return catalog_.is_modelled_from(class_name, maker);
  }
  bool is_merged(std::string_view type_name) override;
  void classify(RuntimeType& type) override;
  void add_slots(const RuntimeType& type, const Class* declarer, std::vector<Slot>& slots) override;
  ObjectId made(std::string_view type_name) override { return stubs_.made(StubGroup::kValues, type_name); }

  NodeId wrapped() override { return stubs_.failures(); }
  void raise(const Cursor& at, std::string_view catch_type, NodeId caught) override {
    stubs_.raise_jvm_errors(at, catch_type, caught);
  }

  bool link_call(const Cursor& at, Invoke how, const CallSite& call) override;
  bool link_get(const Cursor& at, const MemberRef& ref, const Field& field, NodeId result) override;
  bool link_put(const Cursor& at, const Field& field, NodeId value) override;

  // selection.cpp
  bool needs_dispatch(const Method& method) override;
  Selection dispatch(const VirtualMethod& called, TypeId receiver, const Method* selected) override;

  // bootstraps.cpp
  GapId link_dynamic(const Cursor& at, const DynamicRef& site, const Operands& arguments, NodeId result) override;
  void link_constant(const Cursor& at, const DynamicRef& constant, NodeId result) override;

  GapId gap(const Cursor& at, const UnseenCall& call) override {
    return kit_.gaps.call(at, call.kind, call.message, call.returned, call.arguments, call.result);
  }
  GapId unresolved(const Cursor& at, const CallSite& use, std::string_view missing_class) override;
  void unreadable(const Cursor& at, const CallSite& entry, std::string_view message) override;

 private:
  void select_for_external(const VirtualMethod& called, Selection& selection);
  Selection::Target target_for(const Row& row, const Method& method);
  Selection::Target row_or_stub(const Method& method, LibraryStub& library);
  void select_by_rows(const VirtualMethod& called, const RuntimeType& type, const Method* selected,
                      Selection& selection);
  void select_in_class(const RuntimeType& type, const Method* selected, Selection& selection);
  void add_method(const Method& method, Selection& selection);
  Selection::Target target(const Row& row) { return {.model = &kit_.expander.model(row)}; }

  GapId unknown_bootstrap(const Cursor& at, const DynamicRef& site, const Operands& arguments, NodeId result);
  void record_method(const Cursor& at, const DynamicRef& site, const Row& row, const Operands& arguments,
                     NodeId result);

  Toolkit& kit_;
  Builder& builder_;
  ModelCatalog& catalog_;
  Stubs& stubs_;
};

}  // namespace jpta
