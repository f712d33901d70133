// One graph of the program, with its solvers. Each solver is made when a question first needs it, and keeps what it
// has found for later ones.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "baseline/andersen.h"
#include "cfl/demand_solver.h"
#include "pag/program.h"
#include "query/describer.h"
#include "query/workspace.h"

namespace jpta::query {

// The places in the graph that a selector names.
struct Holders {
  std::vector<NodeId> nodes;
  std::vector<std::pair<ObjectId, FieldId>> cells;  // slots of objects
};

struct Held {
  std::vector<ObjectId> objects;  // ascending
  api::Precision precision = api::Precision::kFieldSensitive;
};

struct Reached {
  std::vector<NodeId> nodes;    // ascending
  std::vector<FieldId> fields;  // the application's instance fields, ascending
  api::Precision precision = api::Precision::kFieldSensitive;
};

class View {
 public:
  View(Workspace& workspace, Roots roots, bool summarise_jdk);

  Workspace& workspace() const { return workspace_; }
  const Program& program() const { return *program_; }
  const Graph& graph() const { return program_->graph; }
  const Legend& legend() const { return program_->legend; }
  Describer& describer() { return describer_; }
  bool summarises_jdk() const { return summarises_jdk_; }

  ProcedureId procedure_of(const Method& method) const;  // kNone unless the method's own code is in scope
  bool models(const Method& method) const;               // whether a model or a summary of it is in scope
  std::vector<const Method*> modelled_methods() const;
  std::size_t method_count() const;
  std::vector<NodeId> nodes_of(const MethodValues& values) const;

  // Every set in an answer comes from one of these two, which choose the solver and say how precise it was.
  Held points_to(const Holders& holders);
  Reached flows_to(std::span<const ObjectId> ascending_objects);

  DemandSolver& demand_solver();
  Andersen& andersen();
  std::size_t visited_nodes() const;

 private:
  Solver& chosen_solver();
  bool is_live(ProcedureId procedure) const { return live_.empty() || live_[procedure]; }
  void drop_dead_procedures();
  std::vector<NodeId> nodes_holding(std::span<const ObjectId> objects);
  void add_fields_written(const FieldAccess& put, SetId objects, std::vector<FieldId>& fields);

  Workspace& workspace_;
  bool summarises_jdk_;
  std::unique_ptr<Program> program_;
  IdVector<ProcedureId, bool> live_;  // empty where all are
  Describer describer_;
  std::unique_ptr<DemandSolver> demand_solver_;
  std::unique_ptr<Andersen> andersen_;
};

}  // namespace jpta::query
