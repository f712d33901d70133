#include "models/binding/binding.h"

#include <fmt/format.h>

#include "models/binding/type_tokens.h"
#include "models/language/names.h"

namespace jpta {
namespace {

using Given = const IntrinsicCall&;

// What is made here is made by the method that was called.
Cursor making(Expansion& e) {
  Cursor at = e.at;
  const std::string method = fmt::format("{}.{}", without_package(e.call.ref.owner), e.call.ref.name);
  at.made_by = e.builder.intern(at.made_by.empty() ? method : fmt::format("{}: {}", at.made_by, method));
  return at;
}

Binding::DataBinder& binder_in(Binding& binding, Given call) { return binding.binder(call.operand(0)); }

template <Markers Binder::*kMarkers>
NodeId add_marker(Binding& binding, Expansion& /*e*/, Given call) {
  (binder_in(binding, call).rules.*kMarkers).push_back(call.type);
  return kNone;
}

template <NodeId Binder::*kNode>
NodeId binder_node(Binding& binding, Expansion& /*e*/, Given call) {
  return binder_in(binding, call).rules.*kNode;
}

template <bool kByFields>
NodeId binder_style(Binding& binding, Expansion& /*e*/, Given call) {
  binder_in(binding, call).rules.by_fields = kByFields;
  return kNone;
}

NodeId binder_converter(Binding& binding, Expansion& /*e*/, Given call) {
  const Class* type = binding.kit.hierarchy.find(call.type);
  if (type != nullptr) binder_in(binding, call).rules.converters.push_back(type);
  return kNone;
}

NodeId binder_all_fields(Binding& binding, Expansion& /*e*/, Given call) {
  binder_in(binding, call).rules.use_all_members();
  return kNone;
}

NodeId binder_open(Binding& binding, Expansion& /*e*/, Given call) {
  binder_in(binding, call).reader.open(call.operand(1));
  return kNone;
}

NodeId bind_objects(Binding& binding, Expansion& e, Given call) {
  return binder_in(binding, call).reader.read(making(e), call.operand(1));
}

NodeId bind_into(Binding& binding, Expansion& e, Given call) {
  binder_in(binding, call).reader.read_into(making(e), call.operand(1));
  return kNone;
}

NodeId write_properties(Binding& binding, Expansion& e, Given call) {
  binder_in(binding, call).writer.write(e.at, call.operand(1));
  return kNone;
}

NodeId overrides_of(Binding& binding, Expansion& e, Given call) {
  return call_overrides(binding.kit, binding.tables, e.at, call.operand(0), call.operand(1));
}

NodeId marked_of(Binding& binding, Expansion& e, Given call) {
  return call_marked(binding.kit, binding.tables, e.at, call.type, call.operand(0), call.operand(1));
}

NodeId get_property(Binding& binding, Expansion& e, Given call) {
  return binding.beans.get(e.at, call.operand(0), call.operand(1));
}

template <MethodTables::Passing kPassing>
NodeId set_property(Binding& binding, Expansion& e, Given call) {
  binding.beans.set(e.at, call.operand(0), call.operand(1), call.operand(2), kPassing);
  return kNone;
}

NodeId copy_properties(Binding& binding, Expansion& e, Given call) {
  binding.beans.copy(e.at, call.operand(0), call.operand(1), call.operand(2));
  return kNone;
}

NodeId make_mock(Binding& binding, Expansion& e, Given call) { return binding.mocks.mock(making(e), call.operand(0)); }

NodeId make_spy(Binding& binding, Expansion& e, Given call) { return binding.mocks.spy(making(e), call.operand(0)); }

template <void (Mocks::*kStub)(const Cursor&, NodeId, NodeId)>
NodeId add_stub(Binding& binding, Expansion& e, Given call) {
  (binding.mocks.*kStub)(e.at, call.operand(0), call.operand(1));
  return kNone;
}

NodeId call_real_method(Binding& binding, Expansion& e, Given call) {
  binding.mocks.call_real_method(e.at, call.operand(0));
  return kNone;
}

NodeId mocked_arguments(Binding& binding, Expansion& /*e*/, Given /*call*/) { return binding.mocks.arguments(); }

constexpr NamedIntrinsic<Binding> kBindingIntrinsics[] = {
    {"bind", bind_objects},
    {"bind_into", bind_into},
    {"write_properties", write_properties},
    {"binder_by_accessors", binder_style<false>},
    {"binder_by_fields", binder_style<true>},
    {"binder_all_fields", binder_all_fields},
    {"binder_open", binder_open},
    {"binder_converter", binder_converter},
    {"binder_creator", add_marker<&Binder::creators>},
    {"binder_exposing", add_marker<&Binder::exposing>},
    {"binder_helper", add_marker<&Binder::helpers>},
    {"binder_ignored", add_marker<&Binder::ignored>},
    {"binder_polymorphic", add_marker<&Binder::polymorphic>},
    {"binder_property", add_marker<&Binder::properties>},
    {"binder_reference", add_marker<&Binder::references>},
    {"binder_helpers", binder_node<&Binder::helper_objects>},
    {"binder_instances", binder_node<&Binder::instances>},
    {"binder_results", binder_node<&Binder::results>},
    {"binder_written", binder_node<&Binder::written>},
    {"overrides", overrides_of},
    {"call_marked", marked_of},
    {"get_property", get_property},
    {"set_property", set_property<MethodTables::Passing::kAsItIs>},
    {"convert_property", set_property<MethodTables::Passing::kConverted>},
    {"copy_properties", copy_properties},
    {"mock", make_mock},
    {"spy", make_spy},
    {"stub_last_call", add_stub<&Mocks::stub_last_call>},
    {"stub_next_call", add_stub<&Mocks::stub_next_call>},
    {"stub_statics", add_stub<&Mocks::stub_statics>},
    {"stub_instances", add_stub<&Mocks::stub_instances>},
    {"call_real_method", call_real_method},
    {"mocked_arguments", mocked_arguments},
};

}  // namespace

Binding::Binding(Toolkit& toolkit) : kit(toolkit) {
  kit.expander.define(*this, binding_intrinsics());
  kit.expander.define(kit, type_token_intrinsics());
}

Binding::DataBinder& Binding::binder(NodeId name) { return binders_.try_emplace(name, kit).first->second; }

ProcedureId Binding::on_dispatch(TypeId type, const MemberRef& ref, const Method* /*resolved*/) {
  return mocks.body_for(type, ref);
}

bool Binding::on_settled() {
  for (auto& [name, each] : binders_) {
    each.writer.settle();
    each.rules.settle();
    each.reader.settle();
  }
  beans.settle();
  mocks.settle();
  tables.settle();
  return false;
}

Intrinsics<Binding> binding_intrinsics() { return kBindingIntrinsics; }

}  // namespace jpta
