// Decides what to explore next, and runs the worklist of the demand solver.
//
// A statement with a base (a get, a put or a virtual call) is *resolved* by demanding its base and applying its rule to
// each object found there. That serves a search which arrives at the statement. One that arrives at the other end, a
// heap cell or a procedure, must first find the statements that touch it: either it resolves all that could, or it
// *tracks* the objects concerned forwards, and applies the rule wherever they turn up as a base.
//
// Real programs have one large cycle of dependencies, and a search that enters it solves most bases anyway. Such a
// search is *saturated*: it meets all goals, the earlier ones too, by resolving statements, and so can leave the
// forward search unfinished until a flows-to query needs it.
//
// Invariant: between two steps of `run`, everything that remains to be done is on a worklist.
#pragma once

#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "cfl/demand_solver.h"
#include "cfl/derived_graph.h"
#include "cfl/formal_index.h"
#include "cfl/statement_rules.h"

namespace jpta {

class AliasSearch {
 public:
  AliasSearch(const Graph& graph, ObjectSets& sets, Heartbeat heartbeat, DemandSolver::Search side);

  DerivedGraph& derived() { return derived_; }
  const DerivedGraph& derived() const { return derived_; }

  // These and DerivedGraph::demand only note the work; `run` does it.
  void track(ObjectId object);
  void find_callers(ProcedureId procedure);
  void find_accesses(ObjectId object, FieldId slot, bool is_put);

  enum class Extent { kDemanded, kTrackedToo };  // which sets must be complete afterwards
  void run(Extent extent = Extent::kDemanded);

  // Part of what the node points to. After the two searches above, it has all that they looked for.
  SetId known(NodeId node);
  // If so, after `run` all that the bases of the field's puts point to is known.
  bool has_resolved_puts(FieldId field) const { return resolved_puts_[field]; }

 private:
  struct Callers {
    ProcedureId procedure;
  };
  struct Accesses {
    ObjectId object;
    FieldId slot;
    bool is_put;
  };
  using Goal = std::variant<Callers, Accesses>;

  enum class UseId : std::uint32_t {};
  struct Use {  // a resolved statement, in the list of its base
    AccessId access = kNone;
    CallId call = kNone;
    UseId next = kNone;
  };
  struct Base {
    SetId found = kEmptySet;    // what its resolved statements have been applied to
    SetId tracked = kEmptySet;  // what all its statements have been applied to
    UseId uses = kNone;
    bool is_postponed = false;
  };

  bool step(Extent extent);
  void expand_backwards(VertexId vertex);
  void expand_forwards(VertexId vertex);
  void on_found(VertexId vertex);
  bool apply_postponed();  // false if there was nothing
  void apply_to_news(VertexId vertex);
  void on_tracked(VertexId vertex);

  void resolve(AccessId access);
  void resolve(CallId call);
  void add_use(NodeId base, Use use);
  void apply(Use use, SetId objects);
  Base& base_at(VertexId vertex);

  void pursue(const Goal& goal);
  bool track_postponed();  // false if there was nothing
  bool should_saturate() const;
  void saturate();
  std::size_t statement_count(Callers goal) const;
  std::size_t statement_count(Accesses goal) const;
  void resolve_statements(Callers goal);
  void resolve_statements(Accesses goal);
  void track_objects(Callers goal);
  void track_objects(Accesses goal) { track(goal.object); }
  std::vector<FieldId> unresolved_fields(Accesses goal) const;
  std::span<const AccessId> accesses_of(FieldId field, bool is_put) const;

  const Graph& graph_;
  ObjectSets& sets_;
  Heartbeat heartbeat_;
  DemandSolver::Search side_;
  bool is_saturated_;
  FormalIndex formals_;
  DerivedGraph derived_;
  StatementRules rules_;

  IdVector<VertexId, Base> bases_;
  IdVector<UseId, Use> uses_;
  std::vector<VertexId> postponed_bases_;
  std::vector<Goal> tracking_goals_;  // those that rely on the forward search
  std::size_t first_postponed_ = 0;   // from here on, their objects are not tracked yet
  std::uint32_t steps_ = 0;

  IdVector<AccessId, bool> resolved_accesses_;
  IdVector<CallId, bool> resolved_calls_;
  IdVector<FieldId, bool> resolved_gets_;  // all of that field
  IdVector<FieldId, bool> resolved_puts_;
  absl::flat_hash_set<std::tuple<FieldId, bool, bool>> resolved_opaque_;  // by slot, is_put and Type::is_of_jdk
  IdVector<TableId, bool> resolved_tables_;
  IdVector<ProcedureId, bool> sought_callers_;
  IdVector<ObjectId, bool> tracked_;
};

}  // namespace jpta
