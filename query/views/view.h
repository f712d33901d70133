// One graph of the program, with the solvers that answer on it and the names of what is in it.
#pragma once

#include <memory>
#include <set>
#include <vector>

#include "pag/program.h"
#include "query/views/building.h"
#include "query/views/describer.h"
#include "query/views/ladder.h"
#include "query/views/static_types.h"
#include "query/views/workspace.h"

namespace jpta::query {

class FlowFacts;

class View {
 public:
  View(Workspace& workspace, Roots roots, Needs needs, std::vector<const Method*> enough = {});
  ~View();

  Workspace& workspace() const { return workspace_; }
  const Program& program() const { return *built_.program; }
  const Graph& graph() const { return built_.program->graph; }
  const Legend& legend() const { return built_.program->legend; }
  Describer& describer() { return describer_; }
  StaticTypes& types() { return types_; }
  bool is_library() const { return is_library_; }  // whether unknown callers use all that the application exports
  const Treatments& treatments() const { return built_.treatments; }
  bool summarises_jdk() const { return query::summarises_jdk(workspace_.options, needs_); }
  bool hides(const Class& type) const;  // whether models or a stub stand for its code and its fields

  // What another view needs, beyond this one's, to have that code.
  Needs needs_for(const Class& type) const;
  Needs needs_for(const Method& method) const;
  bool sees_all_stores_to(const Field& field) const;  // in an object whose allocation it sees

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
  Held points_to(const Holders& holders, std::string_view type);  // without the objects that the type excludes
  // As a value of that type holds them: what jpta does not see made has that type at least. In print order.
  std::vector<api::ObjectRef> describe(std::span<const ObjectId> objects, std::string_view type);

 private:
  bool is_live(ProcedureId procedure) const { return live_.empty() || live_[procedure]; }
  Needs needs_library_of(const Class& type) const;
  void drop_dead_procedures();

  Workspace& workspace_;
  Needs needs_;
  bool is_library_;
  ModelledProgram built_;
  std::set<LibraryId> modelled_libraries_;  // those of which a model or a stub is called
  IdVector<ProcedureId, bool> live_;        // empty where all are
  Describer describer_;
  StaticTypes types_;
  Ladder ladder_;
  std::unique_ptr<FlowFacts> flow_;
};

}  // namespace jpta::query
