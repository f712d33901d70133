// Field-sensitive Andersen's analysis of the whole graph (Andersen, 1994): the rules of pag/graph.h become subset
// constraints, and each object that reaches a base or a receiver adds more of them.
//
// Invariant: it shares the graph and the set type with the demand solver, and no solving logic, so that each is a
// check on the other.
#pragma once

#include <memory>

#include "pag/solving/solver.h"

namespace jpta {

class Andersen final : public Solver {
 public:
  enum class Scope {
    kWholeGraph,
    kLiveProcedures,  // a procedure's statements count only once a call from the roots reaches it
  };

  // Solves at once.
  Andersen(const Graph& graph, Scope scope, const Heartbeat& heartbeat = {});
  ~Andersen() override;

  ObjectSets& sets() override;
  SetId points_to(NodeId node) override;
  SetId slot_points_to(ObjectId object, FieldId slot) override;
  std::size_t visited_nodes() const override;

  const IdVector<ProcedureId, bool>& live_procedures() const;  // all of them under kWholeGraph

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace jpta
