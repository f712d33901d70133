// The coarsest analysis: a value holds every object in scope that fits its type (Diwan, McKinley and Moss, PLDI 1998).
//
// Bytecode declares the types of parameters, results and fields. The rest is inferred as the verifier does it: `new`
// gives its exact type, a cast narrows a type, and a join unites them. What comes out of a call or the heap with no
// declared type may be any object. No object is followed from one method to another.
//
// Invariant: if the declared types hold of the least solution of the rules in pag/graph.h, an answer contains it.
#pragma once

#include <span>

#include "baseline/subset_graph.h"
#include "pag/solving/declared_types.h"
#include "pag/solving/solver.h"

namespace jpta {

class TypeSolver final : public Solver {
 public:
  // Solves at once, and keeps both references.
  TypeSolver(const Graph& graph, const DeclaredTypes& declared);

  ObjectSets& sets() override { return sets_; }
  SetId points_to(NodeId node) override { return subsets_.points_to(node); }
  SetId slot_points_to(ObjectId object, FieldId slot) override;
  std::size_t visited_nodes() const override { return graph_.node_count(); }

 private:
  SetId objects_of(std::span<const TypeId> types);
  SetId instances_of(DeclaredId type);
  bool is_inferred(NodeId node) const { return node != kNone && declared_.nodes[node] == kNone; }
  void infer(NodeId node, SetId objects);
  void add_statements();

  const Graph& graph_;
  const DeclaredTypes& declared_;
  ObjectSets sets_;
  SubsetGraph subsets_;
  SetId in_scope_ = kEmptySet;        // the objects that some statement makes
  SetId left_by_unseen_ = kEmptySet;  // what a get may read from an opaque object
  IdVector<DeclaredId, SetId> instances_;
};

}  // namespace jpta
