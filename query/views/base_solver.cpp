#include "query/views/base_solver.h"

#include <algorithm>
#include <optional>

#include "baseline/steensgaard.h"
#include "baseline/type_solver.h"
#include "pag/solving/coarse_heap.h"
#include "pag/solving/declared_types.h"
#include "support/sorting.h"

namespace jpta::query {

BaseSolver::BaseSolver(Workspace& workspace, const Program& program, Heartbeat searching)
    : workspace_(workspace), program_(program), searching_(std::move(searching)) {}

BaseSolver::~BaseSolver() = default;

api::Precision BaseSolver::level() const {
  const api::Options& options = workspace_.options;
  if (options.solver == api::SolverKind::kTypes) return api::Precision::kTypes;
  if (options.solver == api::SolverKind::kSteensgaard) return api::Precision::kUnification;
  if (options.fields == api::Fields::kInsensitive) return api::Precision::kFieldInsensitive;
  return options.fields == api::Fields::kBased ? api::Precision::kFieldBased : api::Precision::kFieldSensitive;
}

SetId BaseSolver::held_by(Solver& solver, Cell cell) {
  const SetId own = solver.slot_points_to(cell.first, cell.second);
  const auto twin = coarse_heap() != nullptr ? coarse_heap()->twin_of(cell.first, cell.second) : std::nullopt;
  if (!twin) return own;
  const SetId shared = solver.slot_points_to(twin->object, twin->slot.field);
  return solver.sets().unite(own, solver.sets().filter(shared, twin->slot.filter));
}

std::vector<ObjectId> BaseSolver::points_to(std::span<const NodeId> nodes, std::span<const Cell> cells) {
  Solver& solver = chosen();
  std::vector<SetId> sets;
  for (NodeId node : nodes) sets.push_back(solver.points_to(node));
  for (Cell cell : cells) sets.push_back(held_by(solver, cell));
  std::vector<ObjectId> objects = solver.sets().objects(solver.sets().unite(sets));
  if (coarse_heap() == nullptr) return objects;

  // A coarse heap mixes all arrays or all fields, and so brings values many objects that their types rule out.
  sets.clear();
  for (NodeId node : nodes) sets.push_back(types().points_to(node));
  for (const auto& [object, slot] : cells) sets.push_back(types().slot_points_to(object, slot));
  const SetId fitting = types().sets().unite(sets);
  std::erase_if(objects, [&](ObjectId object) { return !types().sets().contains(fitting, object); });
  return objects;
}

std::vector<NodeId> BaseSolver::nodes_holding(std::span<const ObjectId> ascending_objects) {
  std::vector<NodeId> nodes;
  const auto keep_holders_in = [&](Solver& solver) {
    const SetId wanted = solver.sets().from_sorted(ascending_objects);
    std::erase_if(nodes, [&](NodeId node) { return !solver.sets().intersects(solver.points_to(node), wanted); });
  };
  if (workspace_.options.solver == api::SolverKind::kCfl) {
    nodes = demand_solver().flows_to(ascending_objects).nodes;
    std::erase_if(nodes, [&](NodeId node) { return index_of(node) >= program_.graph.node_count(); });
  } else {
    for (NodeId node : program_.graph.data().nodes.ids()) nodes.push_back(node);
    keep_holders_in(chosen());
  }
  if (coarse_heap() != nullptr) keep_holders_in(types());
  return nodes;
}

std::vector<Cell> BaseSolver::cells_holding(std::vector<Cell> candidates, std::span<const ObjectId> ascending_objects) {
  Solver& solver = chosen();
  const SetId wanted = solver.sets().from_sorted(ascending_objects);
  sort_unique(candidates);
  std::erase_if(candidates, [&](Cell cell) { return !solver.sets().intersects(held_by(solver, cell), wanted); });
  return candidates;
}

std::vector<Path> BaseSolver::witnesses(std::span<const NodeId> nodes, std::span<const Cell> cells,
                                        std::span<const ObjectId> ascending_objects) {
  const CoarseHeap* heap = coarse_heap();
  const Graph& graph = heap != nullptr ? heap->graph() : program_.graph;
  DemandSolver& solver = demand_solver();
  ObjectSets& sets = solver.sets();
  std::vector<Path> paths(ascending_objects.size());
  SetId remaining = sets.from_sorted(ascending_objects);
  const auto search_from = [&](SetId held, auto... holder) {
    const SetId found = sets.intersect(held, remaining);
    if (found == kEmptySet) return;
    std::vector<Path> its_paths = jpta::witnesses(graph, solver, found, holder...);
    std::size_t next = 0;
    for (ObjectId object : sets.objects(found)) {
      paths[std::ranges::lower_bound(ascending_objects, object) - ascending_objects.begin()] =
          in_own_graph(std::move(its_paths[next++]));
    }
    remaining = sets.subtract(remaining, found);
  };
  for (NodeId node : nodes) search_from(solver.points_to(node), node);
  for (const auto& [base, slot] : cells) {
    search_from(solver.slot_points_to(base, slot), base, slot);
    if (const auto twin = heap != nullptr ? heap->twin_of(base, slot) : std::nullopt) {
      search_from(solver.slot_points_to(twin->object, twin->slot.field), twin->object, twin->slot.field);
    }
  }
  return paths;
}

// A twin is told as its original, and so is a twin together with the cast that follows it.
Path BaseSolver::in_own_graph(Path path) {
  if (coarse_heap() == nullptr) return path;
  Path own;
  for (PathStep step : path) {
    if (step.access != kNone) step.access = coarse_heap()->original_of(step.access);
    if (!own.empty() && own.back().node != kNone && index_of(own.back().node) >= program_.graph.node_count()) {
      own.back().node = step.node;
    } else {
      own.push_back(step);
    }
  }
  return own;
}

const DeclaredTypes& BaseSolver::declared() {
  if (!declared_) {
    const Stopwatch stopwatch(workspace_.graph_seconds);
    workspace_.report("reading the declared types");
    declared_ = std::make_unique<DeclaredTypes>(declared_types(program_, workspace_.hierarchy));
  }
  return *declared_;
}

const CoarseHeap* BaseSolver::coarse_heap() {
  const bool is_based = level() == api::Precision::kFieldBased;
  if (!coarse_heap_ && (is_based || level() == api::Precision::kFieldInsensitive)) {
    const DeclaredTypes* types = is_based ? nullptr : &declared();
    const Stopwatch stopwatch(workspace_.graph_seconds);
    coarse_heap_ = std::make_unique<CoarseHeap>(is_based ? CoarseHeap::field_based(program_.graph)
                                                         : CoarseHeap::field_insensitive(program_.graph, *types));
  }
  return coarse_heap_.get();
}

Solver& BaseSolver::chosen() {
  const api::SolverKind kind = workspace_.options.solver;
  if (kind == api::SolverKind::kCfl) return demand_solver();
  if (kind == api::SolverKind::kAndersen) return andersen();
  if (kind == api::SolverKind::kTypes) return types();
  if (!steensgaard_) steensgaard_ = std::make_unique<Steensgaard>(program_.graph, types());
  return *steensgaard_;
}

Solver& BaseSolver::types() {
  if (!types_) types_ = std::make_unique<TypeSolver>(program_.graph, declared());
  return *types_;
}

DemandSolver& BaseSolver::field_sensitive() {
  if (!field_sensitive_) field_sensitive_ = std::make_unique<DemandSolver>(program_.graph, searching_);
  return *field_sensitive_;
}

DemandSolver& BaseSolver::demand_solver() {
  if (coarse_heap() == nullptr) return field_sensitive();
  if (!on_coarse_heap_) on_coarse_heap_ = std::make_unique<DemandSolver>(coarse_heap()->graph(), searching_);
  return *on_coarse_heap_;
}

Andersen& BaseSolver::andersen() {
  if (!andersen_) {
    andersen_ = std::make_unique<Andersen>(coarse_heap() != nullptr ? coarse_heap()->graph() : program_.graph,
                                           Andersen::Scope::kWholeGraph,
                                           [this] { workspace_.report("running Andersen's analysis"); });
  }
  return *andersen_;
}

// Steensgaard's analysis visits the same nodes as the types that it builds on.
std::size_t BaseSolver::visited_nodes() const {
  const auto visited_by = [](const auto& solver) -> std::size_t { return solver ? solver->visited_nodes() : 0; };
  return visited_by(field_sensitive_) + visited_by(on_coarse_heap_) + visited_by(andersen_) + visited_by(types_);
}

}  // namespace jpta::query
