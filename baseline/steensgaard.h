// Analysis by unification (Steensgaard, POPL 1996), with fields kept apart. Where Andersen's analysis makes one set a
// subset of another, this makes them one set. So the objects fall into classes, each node points to one class, and so
// does each field of a class. One pass over the statements with a union-find forest solves it, in almost linear time.
//
// Equality has no direction, so it can respect neither a cast nor a receiver's type: a virtual call reaches all the
// targets in its table. Types come in at the end instead, when a node's class is cut down to what fits the node.
//
// Invariant: a node's class contains its set in the least solution of the rules in pag/graph.h.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <utility>
#include <vector>

#include "pag/solving/solver.h"

namespace jpta {

class Steensgaard final : public Solver {
 public:
  // Solves at once. Answers lie within those of `types`, whose sets it shares.
  Steensgaard(const Graph& graph, Solver& types);

  ObjectSets& sets() override { return types_.sets(); }
  SetId points_to(NodeId node) override;
  SetId slot_points_to(ObjectId object, FieldId slot) override;
  std::size_t visited_nodes() const override { return graph_.node_count(); }

 private:
  // First what each node points to, under the node's number; then a class for each object; then the others.
  enum class ClassId : std::uint32_t {};
  struct Class {
    ClassId parent;
    std::uint32_t size = 1;
    // Of a root. Reflection reaches every field, and an opaque object has no fields to tell apart, so a class that
    // meets either has only the field kAnyField.
    absl::flat_hash_map<FieldId, ClassId> fields;
  };
  struct Side {  // of a call: the caller's, the callee's, or a table's in between
    std::vector<ClassId> operands;
    ClassId result, thrown;
  };

  static ClassId class_of(NodeId node) { return id_at<ClassId>(index_of(node)); }
  ClassId class_of(ObjectId object) const { return id_at<ClassId>(graph_.node_count() + index_of(object)); }
  static Side side_of(const Operands& operands, NodeId result, NodeId thrown);
  Side side_of(ProcedureId procedure) const;

  ClassId add_class();
  ClassId find(ClassId member);
  void unify(ClassId a, ClassId b);
  void unify(const Side& a, const Side& b);
  void add_field(ClassId root, FieldId field, ClassId target);
  void settle();

  void apply_access(ClassId base, FieldId field, ClassId value);
  void apply_table(TableId table);
  void collect_objects();
  SetId objects_in(ClassId member);

  const Graph& graph_;
  Solver& types_;
  IdVector<ClassId, Class> classes_;
  std::vector<std::pair<ClassId, ClassId>> pending_;  // found equal, but not yet merged
  absl::flat_hash_map<ClassId, SetId> objects_;       // by root
};

}  // namespace jpta
