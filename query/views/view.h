// One graph of the program, with the solvers that answer on it and the names of what is in it.
#pragma once

#include <memory>
#include <vector>

#include "pag/program.h"
#include "query/views/describer.h"
#include "query/views/ladder.h"
#include "query/views/workspace.h"
#include "models/build.h"

namespace jpta::query {

class FlowFacts;

class View {
 public:
  View(Workspace& workspace, Roots roots, bool summarise_jdk, std::vector<const Method*> enough = {});
  ~View();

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

  Ladder& ladder() { return ladder_; }
  const Ladder& ladder() const { return ladder_; }
  FlowFacts& flow();
  std::size_t summarised_methods() const;
  Held points_to(const Holders& holders) { return ladder_.points_to(holders); }

 private:
  bool is_live(ProcedureId procedure) const { return live_.empty() || live_[procedure]; }
  void drop_dead_procedures();

  Workspace& workspace_;
  bool summarises_jdk_;
  std::unique_ptr<Program> program_;
  IdVector<ProcedureId, bool> live_;  // empty where all are
  Describer describer_;
  Ladder ladder_;
  std::unique_ptr<FlowFacts> flow_;
};

}  // namespace jpta::query
