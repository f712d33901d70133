#include "query/view.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace jpta::query {
namespace {

Heartbeat reporting(const Workspace& workspace, std::string_view activity) {
  if (!workspace.options.progress) return {};
  return [&workspace, activity] { workspace.report(activity); };
}

std::unique_ptr<Program> build(Workspace& workspace, Roots roots, bool summarise_jdk) {
  const Stopwatch stopwatch(workspace.graph_seconds);
  constexpr std::string_view kActivity = "building the graph";
  workspace.report(kActivity);
  BuildOptions options{
      .roots = std::move(roots), .summarise_jdk = summarise_jdk, .heartbeat = reporting(workspace, kActivity)};
  for (const auto& [call, owner, name, descriptor, caller_class, caller_name] : workspace.options.reflection_log) {
    options.reflection_log.push_back({call, owner, name, descriptor, caller_class, caller_name});
  }
  return build_program(workspace.hierarchy, workspace.threads, options);
}

}  // namespace

View::View(Workspace& workspace, Roots roots, bool summarise_jdk)
    : workspace_(workspace),
      summarises_jdk_(summarise_jdk),
      program_(build(workspace, std::move(roots), summarise_jdk)),
      describer_(workspace, *program_) {
  if (workspace.options.scope == api::Scope::kPointsTo) drop_dead_procedures();
}

void View::drop_dead_procedures() {
  const Stopwatch stopwatch(workspace_.graph_seconds);
  live_ = Andersen(graph(), Andersen::Scope::kLiveProcedures, reporting(workspace_, "finding the live methods"))
              .live_procedures();
  program_->graph = graph().restricted_to(live_);
}

ProcedureId View::procedure_of(const Method& method) const {
  const auto found = legend().bytecode.find(&method);
  return found != legend().bytecode.end() && is_live(found->second) ? found->second : ProcedureId{kNone};
}

bool View::models(const Method& method) const {
  return std::ranges::find(legend().modelled_methods, &method) != legend().modelled_methods.end();
}

std::vector<const Method*> View::modelled_methods() const {
  std::vector<const Method*> methods = legend().modelled_methods;
  if (live_.empty()) return methods;
  // A model that is only edges in its callers has no procedure to prove it dead.
  absl::flat_hash_set<const Method*> live, dead;
  for (ProcedureId procedure : live_.ids()) {
    (live_[procedure] ? live : dead).insert(legend().procedures[procedure].method);
  }
  std::erase_if(methods, [&](const Method* method) { return dead.contains(method) && !live.contains(method); });
  return methods;
}

std::size_t View::method_count() const {
  return std::ranges::count_if(legend().bytecode, [&](const auto& entry) { return is_live(entry.second); });
}

std::vector<NodeId> View::nodes_of(const MethodValues& values) const {
  std::vector<NodeId> nodes;
  const ProcedureId procedure = procedure_of(*values.method);
  if (procedure == kNone) return nodes;
  const NodeId result = graph().data().procedures[procedure].result;
  if (values.is_result && result != kNone) nodes.push_back(result);
  const ProcedureInfo& info = legend().procedures[procedure];
  for (ValueId value : values.values) {
    if (index_of(value) < info.value_count)
      nodes.push_back(id_at<NodeId>(index_of(info.first_value) + index_of(value)));
  }
  return nodes;
}

Held View::points_to(const Holders& holders) {
  if (holders.nodes.empty() && holders.cells.empty()) return {};
  Solver& solver = chosen_solver();
  std::vector<SetId> sets;
  for (NodeId node : holders.nodes) sets.push_back(solver.points_to(node));
  for (const auto& [object, slot] : holders.cells) sets.push_back(solver.slot_points_to(object, slot));
  return {solver.sets().objects(solver.sets().unite(sets)), api::Precision::kFieldSensitive};
}

Reached View::flows_to(std::span<const ObjectId> ascending_objects) {
  if (ascending_objects.empty()) return {};
  Reached reached{nodes_holding(ascending_objects)};
  const SetId objects = chosen_solver().sets().from_sorted(ascending_objects);
  for (NodeId node : reached.nodes) {
    for (const Edge& edge : graph().out_edges(node)) {
      if (edge.kind != EdgeKind::kPut) continue;
      add_fields_written(graph().data().accesses[edge.access()], objects, reached.fields);
    }
  }
  sort_unique(reached.fields);
  return reached;
}

std::vector<NodeId> View::nodes_holding(std::span<const ObjectId> objects) {
  if (workspace_.options.solver == api::SolverKind::kCfl) return demand_solver().flows_to(objects).nodes;
  Andersen& solver = andersen();
  const SetId wanted = solver.sets().from_sorted(objects);
  std::vector<NodeId> nodes;
  for (NodeId node : graph().data().nodes.ids()) {
    if (solver.sets().intersects(solver.points_to(node), wanted)) nodes.push_back(node);
  }
  return nodes;
}

// Fields are read off the puts and not off the slots, because an opaque object has one slot for all its fields.
void View::add_fields_written(const FieldAccess& put, SetId objects, std::vector<FieldId>& fields) {
  const auto is_wanted = [&](FieldId field) {
    return index_of(field) >= kReservedFields && in_application(legend().fields[field].field);
  };
  Solver& solver = chosen_solver();
  if (is_wanted(put.field) && solver.points_to(put.base) != kEmptySet) fields.push_back(put.field);
  if (put.field != kAnyField) return;
  for (ObjectId base : solver.sets().objects(solver.points_to(put.base))) {
    graph().for_each_slot(base, kAnyField, true, [&](Slot slot) {
      if (is_wanted(slot.field) && solver.sets().intersects(solver.slot_points_to(base, slot.field), objects)) {
        fields.push_back(slot.field);
      }
    });
  }
}

DemandSolver& View::demand_solver() {
  if (!demand_solver_) {
    demand_solver_ = std::make_unique<DemandSolver>(graph(), reporting(workspace_, "searching the graph"));
  }
  return *demand_solver_;
}

Andersen& View::andersen() {
  if (!andersen_) {
    andersen_ = std::make_unique<Andersen>(graph(), Andersen::Scope::kWholeGraph,
                                           reporting(workspace_, "running Andersen's analysis"));
  }
  return *andersen_;
}

Solver& View::chosen_solver() {
  if (workspace_.options.solver == api::SolverKind::kAndersen) return andersen();
  return demand_solver();
}

std::size_t View::visited_nodes() const {
  return (demand_solver_ ? demand_solver_->visited_nodes() : 0) + (andersen_ ? andersen_->visited_nodes() : 0);
}

}  // namespace jpta::query
