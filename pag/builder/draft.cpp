#include "pag/builder/draft.h"

#include "classfile/descriptor.h"

namespace jpta {

namespace {

using FieldRole = FieldInfo::Role;

constexpr FieldInfo kFieldsOfCollections[] = {
    {nullptr, "elem", FieldRole::kElements}, {nullptr, "added", FieldRole::kElements, /*is_copy=*/true},
    {nullptr, "key", FieldRole::kKeys},      {nullptr, "new_key", FieldRole::kKeys, /*is_copy=*/true},
    {nullptr, "value", FieldRole::kValues},  {nullptr, "new_value", FieldRole::kValues, /*is_copy=*/true},
    {nullptr, "probe", FieldRole::kProbes},
};

}  // namespace

Draft::Draft() {
  for (std::string_view name : {"[]", "*", "(unknown)", "(unknown)"})
    legend_.fields.add({nullptr, name, FieldInfo::Role::kReserved});
}

NodeId Draft::node(const Cursor& at, NodeInfo::Kind kind) {
  const bool is_state = at.procedure == kNone && kind != NodeInfo::Kind::kStaticField;
  legend_.nodes.add(
      {kind, is_state ? NodeInfo::Role::kEscaped : NodeInfo::Role::kLocal, is_state ? at.gap : GapId{kNone}, at.site});
  return graph_.nodes.add(at.procedure);
}

NodeId Draft::global(NodeInfo::Role role) {
  NodeId state = node({});
  legend_.nodes[state].role = role;
  return state;
}

ObjectId Draft::object(const ObjectInfo& info, TypeId type, ProcedureId allocator) {
  legend_.objects.add(info);
  return graph_.objects.add({type, allocator});
}

FieldId Draft::field(const Field& declared) {
  auto [entry, is_new] = legend_.instance_fields.try_emplace(&declared);
  if (is_new) entry->second = legend_.fields.add({&declared, declared.name});
  return entry->second;
}

FieldId Draft::model_field(std::string_view name) {
  auto [entry, is_new] = model_fields_.try_emplace(name);
  if (!is_new) return entry->second;
  const auto* known = std::ranges::find(kFieldsOfCollections, name, &FieldInfo::name);
  entry->second = legend_.fields.add(known != std::end(kFieldsOfCollections)
                                         ? *known
                                         : FieldInfo{nullptr, intern(std::string(name)), FieldRole::kOther});
  model_slots_.push_back({entry->second});
  return entry->second;
}

void Draft::note_modelled(const Method& method) {
  if (modelled_.insert(&method).second) legend_.modelled_methods.push_back(&method);
}

ProcedureId Draft::procedure(ProcedureInfo info) {
  legend_.procedures.add(info);
  graph_.procedures.resize(legend_.procedures.size());
  return id_at<ProcedureId>(graph_.procedures.size() - 1);
}

Cursor Draft::open_procedure(const Method* method, Site site, std::string_view descriptor, bool has_receiver) {
  const MethodDescriptor parts = split_descriptor(descriptor);
  Cursor inside{.procedure = procedure({.method = method}), .site = site};
  Procedure& opened = graph_.procedures[inside.procedure];
  if (has_receiver) opened.parameters.push_back(node(inside));
  for (std::string_view parameter : parts.parameters) {
    opened.parameters.push_back(is_reference(parameter) ? node(inside) : NodeId{kNone});
  }
  if (is_reference(parts.result)) opened.result = node(inside, NodeInfo::Kind::kResult);
  opened.thrown = inside.thrown = node(inside, NodeInfo::Kind::kThrown);
  return inside;
}

void Draft::allocate(const Cursor& at, ObjectId object, NodeId to) {
  if (to != kNone) graph_.allocations.push_back({at.procedure, object, to});
}

void Draft::assign(const Cursor& at, NodeId from, NodeId to, FilterId filter) {
  if (from != kNone && to != kNone && from != to) graph_.assignments.push_back({at.procedure, from, to, filter});
}

void Draft::assign_once(const Cursor& at, NodeId from, NodeId to) {
  if (to == kNone || !assigned_once_.insert(pair_key(from, to)).second) return;
  // An edge into a global serves later callers too, so it cannot depend on this one being live.
  assign(graph_.nodes[to] == kNone && graph_.nodes[from] == kNone ? Cursor{} : at, from, to);
}

void Draft::get(const Cursor& at, NodeId base, FieldId field, NodeId result, Key key) {
  add_access(at, {at.procedure, base, field, result, /*is_put=*/false}, key);
}

void Draft::put(const Cursor& at, NodeId base, FieldId field, NodeId value, Key key) {
  add_access(at, {at.procedure, base, field, value, /*is_put=*/true}, key);
}

void Draft::add_access(const Cursor& at, const FieldAccess& access, Key key) {
  if (access.base == kNone || access.value == kNone) return;
  legend_.accesses.add(at.site);
  const AccessId id = graph_.accesses.add(access);
  if (key.index >= 0 || key.node != kNone) keyed_accesses_.emplace_back(id, key);
}

void Draft::call(const Cursor& at, const Operands& arguments, NodeId result, ProcedureId target, TableId table) {
  if (table != kNone && arguments[0] == kNone) return;
  legend_.calls.add({at.site, at.role, at.in_loop});
  graph_.calls.add({at.procedure, arguments, result, at.thrown, target, table});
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

NodeId Draft::loaded(const Cursor& at, NodeId base, FieldId field, Key key) {
  if (base == kNone) return kNone;
  NodeId to = node(at);
  get(at, base, field, to, key);
  return to;
}

std::string_view Draft::intern(std::string text) {
  if (auto known = interned_.find(text); known != interned_.end()) return *known;
  return *interned_.insert(legend_.names.emplace_back(std::move(text))).first;
}

}  // namespace jpta
