#include "pag/builder/draft.h"

namespace jpta {

Draft::Draft() {
  for (std::string_view name : {"[]", "*", "(unknown)", "(unknown)"})
    legend.fields.add({nullptr, name, FieldInfo::Role::kReserved});
}

NodeId Draft::node(const Cursor& at, NodeInfo::Kind kind) {
  const bool is_state = at.procedure == kNone && kind != NodeInfo::Kind::kStaticField;
  legend.nodes.add(
      {kind, is_state ? NodeInfo::Role::kEscaped : NodeInfo::Role::kLocal, is_state ? at.gap : GapId{kNone}, at.site});
  return graph.nodes.add(at.procedure);
}

FieldId Draft::field(FieldInfo info) {
  ++graph.field_count;
  return legend.fields.add(info);
}

ProcedureId Draft::procedure(ProcedureInfo info) {
  legend.procedures.add(info);
  graph.procedures.resize(legend.procedures.size());
  return id_at<ProcedureId>(graph.procedures.size() - 1);
}

Cursor Draft::open_procedure(const Method* method, Site site, std::span<const bool> is_reference, bool has_result) {
  Cursor inside{.procedure = procedure({.method = method}), .site = site};
  Procedure& opened = graph.procedures[inside.procedure];
  for (bool wanted : is_reference) opened.parameters.push_back(wanted ? node(inside) : NodeId{kNone});
  if (has_result) opened.result = node(inside, NodeInfo::Kind::kResult);
  opened.thrown = inside.thrown = node(inside, NodeInfo::Kind::kThrown);
  return inside;
}

void Draft::allocate(const Cursor& at, ObjectId object, NodeId to) {
  if (to != kNone) graph.allocations.push_back({at.procedure, object, to});
}

void Draft::assign(const Cursor& at, NodeId from, NodeId to, FilterId filter) {
  if (from != kNone && to != kNone && from != to) graph.assignments.push_back({at.procedure, from, to, filter});
}

void Draft::assign_once(const Cursor& at, NodeId from, NodeId to) {
  if (to == kNone || !assigned_once_.insert(pair_key(from, to)).second) return;
  // An edge into a global serves later callers too, so it cannot depend on this one being live.
  assign(graph.nodes[to] == kNone && graph.nodes[from] == kNone ? Cursor{} : at, from, to);
}

void Draft::get(const Cursor& at, NodeId base, FieldId field, NodeId result) {
  if (base == kNone || result == kNone) return;
  legend.accesses.add(at.site);
  graph.accesses.add({at.procedure, base, field, result, /*is_put=*/false});
}

void Draft::put(const Cursor& at, NodeId base, FieldId field, NodeId value) {
  if (base == kNone || value == kNone) return;
  legend.accesses.add(at.site);
  graph.accesses.add({at.procedure, base, field, value, /*is_put=*/true});
}

void Draft::call(const Cursor& at, const Operands& arguments, NodeId result, ProcedureId target, TableId table) {
  if (table != kNone && arguments[0] == kNone) return;
  legend.calls.add({at.site, at.role, at.in_loop});
  graph.calls.add({at.procedure, arguments, result, at.thrown, target, table});
}

NodeId Draft::holding(const Cursor& at, ObjectId object) {
  NodeId to = node(at);
  allocate(at, object, to);
  return to;
}

NodeId Draft::filtered(const Cursor& at, NodeId from, FilterId filter) {
  if (from == kNone || filter == kNone) return from;
  NodeId to = node(at);
  assign(at, from, to, filter);
  return to;
}

NodeId Draft::loaded(const Cursor& at, NodeId base, FieldId field) {
  if (base == kNone) return kNone;
  NodeId to = node(at);
  get(at, base, field, to);
  return to;
}

std::string_view Draft::intern(std::string text) {
  if (auto known = interned_.find(text); known != interned_.end()) return *known;
  return *interned_.insert(legend.names.emplace_back(std::move(text))).first;
}

}  // namespace jpta
