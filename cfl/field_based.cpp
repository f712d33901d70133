#include "cfl/field_based.h"

#include <algorithm>
#include <utility>

#include "support/sorting.h"

namespace jpta {

FieldBased::FieldBased(const Graph& graph)
    : graph_(graph), sets_(graph), vertices_(graph.node_count() + 2 * std::size_t{graph.data().field_count}) {
  const GraphData& data = graph.data();
  for (const Assignment& copy : data.assignments) add_arc(vertex(copy.from), vertex(copy.to), {copy.filter});
  for (const FieldAccess& access : data.accesses) {
    if (access.base == kNone) continue;
    if (access.is_put) {
      add_arc(vertex(access.value), written(access.field), {});
    } else {
      add_arc(read(access.field), vertex(access.value), {});
    }
  }
  add_fields();
  for (const Call& call : data.calls) {
    if (call.target == kNone) continue;
    add_call(side_of(call.arguments, call.result, call.thrown), call.target, {.table = call.table});
  }
  for (TableId table : data.tables.ids()) add_table(table);
}

void FieldBased::add_arc(Vertex from, Vertex to, Gate gate) {
  if (from == kNone || to == kNone) return;
  const ArcId arc = arcs_.add({from, to, gate, vertices_[from].first_out, vertices_[to].first_in});
  vertices_[from].first_out = vertices_[to].first_in = arc;
}

// A put meets a get if Graph::for_each_slot could give both one slot of some object.
void FieldBased::add_fields() {
  const GraphData& data = graph_.data();
  bool any_opaque = false, any_with_program_fields = false;
  for (const Object& object : data.objects) {
    const Type& type = data.types[object.type];
    any_opaque |= type.is_opaque;
    any_with_program_fields |= type.is_opaque && !type.is_of_jdk;
  }
  for (FieldId field : IdRange<FieldId>{0, data.field_count}) {
    add_arc(written(field), read(field), {});
    if (field == kUnknownRead || field == kUnknownWritten) continue;
    add_arc(written(kAnyField), read(field), {});
    add_arc(written(field), read(kAnyField), {});
    const bool is_of_program = index_of(field) < data.is_program_field.size() && data.is_program_field[index_of(field)];
    if (is_of_program ? any_with_program_fields : any_opaque) {
      add_arc(written(field), read(kUnknownWritten), {});
      add_arc(written(kUnknownRead), read(field), {});
    }
  }
}

// The calls through a table share its vertices, so n calls with m targets take n + m arcs for each operand.
void FieldBased::add_table(TableId table) {
  const GraphData& data = graph_.data();
  if (graph_.calls_through(table).empty()) return;
  Side shared{{}, vertices_.add({}), vertices_.add({})};
  for (CallId id : graph_.calls_through(table)) {
    const Call& call = data.calls[id];
    while (shared.operands.size() < call.arguments.size()) shared.operands.push_back(vertices_.add({}));
    join(side_of(call.arguments, call.result, call.thrown), shared, {});
  }
  std::vector<ProcedureId> targets;
  for (Dispatch entry : data.tables[table]) {
    if (entry.target != kNone) targets.push_back(entry.target);
  }
  sort_unique(targets);
  for (ProcedureId target : targets) add_call(shared, target, {.table = table, .target = target});
}

FieldBased::Side FieldBased::side_of(const Operands& operands, NodeId result, NodeId thrown) {
  Side side{{}, vertex(result), vertex(thrown)};
  for (NodeId operand : operands) side.operands.push_back(vertex(operand));
  return side;
}

void FieldBased::add_call(const Side& caller, ProcedureId callee, Gate receivers) {
  const Procedure& procedure = graph_.data().procedures[callee];
  join(caller, side_of(procedure.parameters, procedure.result, procedure.thrown), receivers);
}

void FieldBased::join(const Side& caller, const Side& callee, Gate receivers) {
  for (std::size_t i = 0; i < std::min(caller.operands.size(), callee.operands.size()); ++i) {
    add_arc(caller.operands[i], callee.operands[i], i == 0 ? receivers : Gate{});
  }
  add_arc(callee.result, caller.result, {});
  add_arc(callee.thrown, caller.thrown, {});
}

SetId FieldBased::through(Gate gate, SetId objects) {
  if (gate.table == kNone) return gate.filter == kNone ? objects : sets_.filter(objects, gate.filter);
  const std::span<const Receivers> targets = sets_.dispatch(objects, gate.table);
  if (gate.target != kNone) {
    const auto found = std::ranges::lower_bound(targets, gate.target, {}, &Receivers::target);
    return found != targets.end() && found->target == gate.target ? found->objects : kEmptySet;
  }
  SetId passed = kEmptySet;
  for (Receivers entry : targets) passed = sets_.unite(passed, entry.objects);
  return passed;
}

// The objects made at the vertices that lead to `pending` by the arcs that may_follow(const Arc&) accepts.
template <typename MayFollow>
SetId FieldBased::objects_behind(std::vector<Vertex> pending, MayFollow may_follow) {
  std::vector<bool> seen(vertices_.size());
  std::vector<ObjectId> objects;
  while (!pending.empty()) {
    const Vertex at = pending.back();
    pending.pop_back();
    if (seen[index_of(at)]) continue;
    seen[index_of(at)] = true;
    for (ArcId arc = vertices_[at].first_in; arc != kNone; arc = arcs_[arc].next_in) {
      if (may_follow(arcs_[arc])) pending.push_back(arcs_[arc].from);
    }
    if (index_of(at) >= graph_.node_count()) continue;
    for (const Edge& edge : graph_.in_edges(id_at<NodeId>(index_of(at)))) {
      if (edge.kind == EdgeKind::kNew) objects.push_back(edge.object());
    }
  }
  sort_unique(objects);
  return sets_.from_sorted(objects);
}

std::vector<ObjectId> FieldBased::points_to(std::span<const NodeId> nodes, std::span<const FieldId> slots) {
  std::vector<Vertex> goals, behind_gates;
  for (NodeId node : nodes) goals.push_back(vertex(node));
  for (FieldId slot : slots) goals.push_back(read(slot));
  std::vector<Gate> gates;
  std::vector<SetId> parts{objects_behind(std::move(goals), [&](const Arc& arc) {
    if (arc.gate.is_open()) return true;
    gates.push_back(arc.gate);
    behind_gates.push_back(arc.from);
    return false;
  })};
  const SetId far = objects_behind(std::move(behind_gates), [](const Arc&) { return true; });
  sort_unique(gates);
  for (Gate gate : gates) parts.push_back(through(gate, far));
  return sets_.objects(sets_.unite(parts));
}

std::vector<NodeId> FieldBased::flows_to(std::span<const ObjectId> ascending_objects) {
  const SetId objects = sets_.from_sorted(ascending_objects);
  std::vector<Vertex> pending;
  for (ObjectId object : ascending_objects) {
    for (const Edge& edge : graph_.new_edges(object)) pending.push_back(vertex(edge.node));
  }
  std::vector<bool> seen(vertices_.size());
  while (!pending.empty()) {
    const Vertex at = pending.back();
    pending.pop_back();
    if (seen[index_of(at)]) continue;
    seen[index_of(at)] = true;
    for (ArcId arc = vertices_[at].first_out; arc != kNone; arc = arcs_[arc].next_out) {
      if (through(arcs_[arc].gate, objects) != kEmptySet) pending.push_back(arcs_[arc].to);
    }
  }
  std::vector<NodeId> nodes;
  for (NodeId node : graph_.data().nodes.ids()) {
    if (seen[index_of(node)]) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace jpta
