#include "baseline/type_solver.h"

#include <algorithm>
#include <vector>

#include "support/sorting.h"

namespace jpta {

TypeSolver::TypeSolver(const Graph& graph, const DeclaredTypes& declared)
    : graph_(graph), declared_(declared), sets_(graph), subsets_(sets_, graph.node_count()) {
  std::vector<ObjectId> made;
  for (const Allocation& allocation : graph.data().allocations) made.push_back(allocation.object);
  sort_unique(made);
  in_scope_ = sets_.from_sorted(made);
  for (const std::vector<TypeId>& types : declared.instances) instances_.add(objects_of(types));

  for (NodeId node : declared.nodes.ids()) {
    if (!is_inferred(node)) subsets_.add_objects(instances_of(declared.nodes[node]), node);
  }
  add_statements();
  while (!subsets_.is_solved()) subsets_.sweep();

  for (AccessId put : graph.puts_of(kUnknownRead)) {
    left_by_unseen_ = sets_.unite(left_by_unseen_, subsets_.points_to(graph.data().accesses[put].value));
  }
}

SetId TypeSolver::objects_of(std::span<const TypeId> types) {
  std::vector<IdRange<ObjectId>> ranges;
  for (TypeId type : types) ranges.push_back(graph_.objects_of(type));
  std::ranges::sort(ranges, {}, &IdRange<ObjectId>::first);
  std::vector<ObjectId> objects;
  for (IdRange<ObjectId> range : ranges) {
    for (ObjectId object : range) objects.push_back(object);
  }
  return sets_.intersect(sets_.from_sorted(objects), in_scope_);
}

SetId TypeSolver::instances_of(DeclaredId type) { return type == kNone ? in_scope_ : instances_[type]; }

void TypeSolver::infer(NodeId node, SetId objects) {
  if (is_inferred(node)) subsets_.add_objects(objects, node);
}

void TypeSolver::add_statements() {
  const GraphData& data = graph_.data();
  IdVector<TypeId, SetId> exactly;
  for (TypeId type : data.types.ids()) exactly.add(objects_of({&type, 1}));
  for (const Allocation& allocation : data.allocations) {
    infer(allocation.to, exactly[data.objects[allocation.object].type]);
  }
  for (const Assignment& copy : data.assignments) {
    if (is_inferred(copy.to)) subsets_.add_subset(copy.from, copy.to, copy.filter);
  }
  for (const FieldAccess& access : data.accesses) {
    if (!access.is_put) infer(access.value, instances_of(declared_.fields[access.field]));
  }
  for (const Procedure& procedure : data.procedures) {
    for (NodeId parameter : procedure.parameters) infer(parameter, in_scope_);
  }
  for (const Call& call : data.calls) {
    infer(call.result, in_scope_);
    infer(call.thrown, in_scope_);
  }
}

SetId TypeSolver::slot_points_to(ObjectId object, FieldId slot) {
  const GraphData& data = graph_.data();
  if (slot == kElement) return sets_.filter(in_scope_, data.types[data.objects[object].type].element_filter);
  return slot == kUnknownRead ? left_by_unseen_ : instances_of(declared_.fields[slot]);
}

}  // namespace jpta
