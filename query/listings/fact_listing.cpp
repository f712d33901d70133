// The whole graph as relations over its ids, which docs/reports.md lists. An absent id is -1, and an absent operand
// has no fact.
#include <cstdint>
#include <string>
#include <utility>

#include "classfile/descriptor.h"
#include "query/listings/holdings.h"
#include "query/listings/listings.h"

namespace jpta::query {
namespace {

class FactLister {
 public:
  FactLister(View& view, const std::function<void(const api::Fact&)>& emit)
      : view_(view), data_(view.graph().data()), emit_(emit) {}

  void list(const Selectors::Members& shown) {
    list_statements();
    for (CallId call : data_.calls.ids()) list_call(call);
    for (ProcedureId procedure : data_.procedures.ids()) list_procedure(procedure);
    list_objects();
    for (TypeId type : data_.types.ids()) list_type(type);
    list_tables_and_filters();
    list_fields();
    list_variables(shown);
  }

 private:
  void list_statements() {
    for (const Allocation& each : data_.allocations) fact("new", each.to, each.object);
    for (const Assignment& each : data_.assignments) fact("assign", each.to, each.from, each.filter);
    for (const FieldAccess& each : data_.accesses) {
      if (each.base == kNone || each.value == kNone) continue;
      if (each.is_put) {
        fact("put", each.base, each.field, each.value);
      } else {
        fact("get", each.value, each.base, each.field);
      }
    }
  }

  void list_call(CallId id) {
    const Call& call = data_.calls[id];
    if (call.is_virtual()) {
      fact("virtual_call", id, call.table, call.target);
    } else if (call.target != kNone) {
      fact("direct_call", id, call.target);
    }
    list_operands("argument", id, call.arguments);
    if (call.result != kNone) fact("call_result", id, call.result);
    if (call.thrown != kNone) fact("call_thrown", id, call.thrown);
  }

  void list_procedure(ProcedureId id) {
    const Procedure& procedure = data_.procedures[id];
    list_operands("parameter", id, procedure.parameters);
    if (procedure.result != kNone) fact("result", id, procedure.result);
    if (procedure.thrown != kNone) fact("thrown", id, procedure.thrown);
    if (const Method* method = view_.legend().procedures[id].method) {
      fact("method_name", id, view_.workspace().selectors.spell(*method));
    }
  }

  void list_operands(std::string_view relation, Id auto owner, const Operands& operands) {
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (operands[i] != kNone) fact(relation, owner, i, operands[i]);
    }
  }

  void list_objects() {
    for (ObjectId id : data_.objects.ids()) {
      const ObjectInfo& info = view_.legend().objects[id];
      fact("type_of", id, data_.objects[id].type);
      fact("object_name", id, view_.describer().ids().of(id), java_name(info.type));
      if (data_.objects[id].is_empty) fact("empty_array", id);
      if (info.gap != kNone) fact("gap", id, view_.legend().gaps[info.gap].message);
    }
  }

  void list_type(TypeId id) {
    const Type& type = data_.types[id];
    if (type.is_array) fact("array_type", id, type.element_filter);
    if (type.is_opaque) fact("opaque_type", id);
    if (type.is_of_jdk) fact("jdk_type", id);
    if (type.leader != kNone) fact("dispatches_as", id, type.leader);
    for (Slot slot : type.fields) fact("type_field", id, slot.field, slot.filter);
  }

  void list_tables_and_filters() {
    for (TableId id : data_.tables.ids()) {
      for (const Dispatch& entry : data_.tables[id]) fact("dispatch", id, entry.type, entry.target);
    }
    for (FilterId id : data_.filters.ids()) {
      if (data_.filters[id].is_complement) fact("complement", id);
      for (TypeId type : data_.filters[id].types) fact("filter_lists", id, type);
    }
  }

  void list_fields() {
    fact("element_field", kElement);
    fact("any_field", kAnyField);
    fact("unknown_read", kUnknownRead);
    fact("unknown_written", kUnknownWritten);
    for (FieldId id : view_.legend().fields.ids()) {
      fact("field_name", id, view_.describer().field_name(id));
      if (view_.graph().is_program_field(id)) fact("program_field", id);
    }
  }

  void list_variables(const Selectors::Members& shown) {
    Selectors& selectors = view_.workspace().selectors;
    for (const Method* method : shown.methods) {
      if (view_.procedure_of(*method) == kNone) continue;
      for (const Variable& variable : selectors.variables(*method)) {
        for (NodeId node : nodes_of(view_, selection_of(selectors, variable)))
          fact("variable", variable.selector, node);
      }
    }
    for (const Field* field : shown.fields) {
      const auto found = view_.legend().static_fields.find(field);
      if (found != view_.legend().static_fields.end()) fact("variable", selectors.spell(*field), found->second);
    }
  }

  static api::Fact::Term term(Id auto id) { return id == kNone ? std::int64_t{-1} : std::int64_t{index_of(id)}; }
  static api::Fact::Term term(std::size_t position) { return static_cast<std::int64_t>(position); }
  static api::Fact::Term term(std::string text) { return text; }

  void fact(std::string_view relation, auto... terms) { emit_({std::string(relation), {term(std::move(terms))...}}); }

  View& view_;
  const GraphData& data_;
  const std::function<void(const api::Fact&)>& emit_;
};

}  // namespace

api::GraphFacts list_facts(View& view, Selectors::Members shown) {
  return {[&view, shown = std::move(shown)](const auto& emit) { FactLister(view, emit).list(shown); }};
}

}  // namespace jpta::query
