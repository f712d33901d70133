#include "baseline/steensgaard.h"

#include <algorithm>

#include "pag/groups.h"

namespace jpta {

Steensgaard::Steensgaard(const Graph& graph, Solver& types) : graph_(graph), types_(types) {
  const GraphData& data = graph.data();
  for (std::size_t i = 0; i < graph.node_count() + data.objects.size(); ++i) add_class();
  for (ObjectId object : data.objects.ids()) {
    if (data.types[data.objects[object].type].is_opaque) apply_access(class_of(object), kAnyField, add_class());
  }
  for (const Allocation& allocation : data.allocations) unify(class_of(allocation.to), class_of(allocation.object));
  for (const Assignment& copy : data.assignments) unify(class_of(copy.to), class_of(copy.from));
  for (const Call& call : data.calls) {
    if (call.target != kNone) unify(side_of(call.arguments, call.result, call.thrown), side_of(call.target));
  }
  for (TableId table : data.tables.ids()) apply_table(table);
  for (const FieldAccess& access : data.accesses) {
    if (access.base != kNone) apply_access(class_of(access.base), access.field, class_of(access.value));
  }
  collect_objects();
}

Steensgaard::ClassId Steensgaard::add_class() { return classes_.add({id_at<ClassId>(classes_.size())}); }

Steensgaard::ClassId Steensgaard::find(ClassId member) {
  while (classes_[member].parent != member) member = classes_[member].parent = classes_[classes_[member].parent].parent;
  return member;
}

//       x = y
//  --------------- [Assign]
//  pts(x) = pts(y)
void Steensgaard::unify(ClassId a, ClassId b) {
  if (a == kNone || b == kNone) return;
  pending_.emplace_back(a, b);
  settle();
}

//  x = y.f  or  y.f = x
//  -------------------- [Access]
//   pts(x) = pts(y).f
void Steensgaard::apply_access(ClassId base, FieldId field, ClassId value) {
  add_field(find(base), field, value);
  settle();
}

//     A = B
//  ----------- [Fields]
//   A.f = B.f
void Steensgaard::settle() {
  while (!pending_.empty()) {
    ClassId larger = find(pending_.back().first), smaller = find(pending_.back().second);
    pending_.pop_back();
    if (larger == smaller) continue;
    if (classes_[larger].size < classes_[smaller].size) std::swap(larger, smaller);
    classes_[smaller].parent = larger;
    classes_[larger].size += classes_[smaller].size;
    for (const auto& [field, target] : std::exchange(classes_[smaller].fields, {})) add_field(larger, field, target);
  }
}

void Steensgaard::add_field(ClassId root, FieldId field, ClassId target) {
  auto& fields = classes_[root].fields;
  if (fields.contains(kAnyField)) {
    field = kAnyField;
  } else if (field == kAnyField) {
    for (const auto& [other, its_target] : std::exchange(fields, {})) pending_.emplace_back(its_target, target);
  }
  const auto [entry, is_new] = fields.try_emplace(field, target);
  if (!is_new) pending_.emplace_back(entry->second, target);
}

Steensgaard::Side Steensgaard::side_of(const Operands& operands, NodeId result, NodeId thrown) {
  Side side{{}, class_of(result), class_of(thrown)};
  for (NodeId operand : operands) side.operands.push_back(class_of(operand));
  return side;
}

Steensgaard::Side Steensgaard::side_of(ProcedureId procedure) const {
  const Procedure& callee = graph_.data().procedures[procedure];
  return side_of(callee.parameters, callee.result, callee.thrown);
}

//  r = m(a0, a1, …)
//  ----------------------------------------------------------------------------------------- [Call]
//  pts(ai) = pts(parameter i of m)    pts(r) = pts(result of m)    likewise for what m throws
void Steensgaard::unify(const Side& a, const Side& b) {
  for (std::size_t i = 0; i < std::min(a.operands.size(), b.operands.size()); ++i) unify(a.operands[i], b.operands[i]);
  unify(a.result, b.result);
  unify(a.thrown, b.thrown);
}

// The calls through a table all meet its targets in one place, so n calls with m targets take n + m steps.
void Steensgaard::apply_table(TableId table) {
  const GraphData& data = graph_.data();
  if (graph_.calls_through(table).empty()) return;
  Side shared{{}, kNone, kNone};
  const auto share = [&](ClassId& common, ClassId of_target) {
    if (common == kNone) common = of_target;
    unify(common, of_target);
  };
  for (Dispatch entry : data.tables[table]) {
    const Side target = side_of(entry.target);
    shared.operands.resize(std::max(shared.operands.size(), target.operands.size()), kNone);
    for (std::size_t i = 0; i < target.operands.size(); ++i) share(shared.operands[i], target.operands[i]);
    share(shared.result, target.result);
    share(shared.thrown, target.thrown);
  }
  for (CallId id : graph_.calls_through(table)) {
    const Call& call = data.calls[id];
    unify(side_of(call.arguments, call.result, call.thrown), shared);
  }
}

void Steensgaard::collect_objects() {
  const Groups<ClassId, ObjectId> members(classes_.size(), [&](auto add) {
    for (ObjectId object : graph_.data().objects.ids()) add(find(class_of(object)), object);
  });
  for (ClassId root : classes_.ids()) {
    if (!members[root].empty()) objects_[root] = types_.sets().from_sorted(members[root]);
  }
}

SetId Steensgaard::objects_in(ClassId member) {
  const auto found = objects_.find(find(member));
  return found == objects_.end() ? kEmptySet : found->second;
}

SetId Steensgaard::points_to(NodeId node) {
  return sets().intersect(objects_in(class_of(node)), types_.points_to(node));
}

SetId Steensgaard::slot_points_to(ObjectId object, FieldId slot) {
  const auto& fields = classes_[find(class_of(object))].fields;
  const auto found = fields.find(fields.contains(kAnyField) ? kAnyField : slot);
  if (found == fields.end()) return kEmptySet;
  return sets().intersect(objects_in(found->second), types_.slot_points_to(object, slot));
}

}  // namespace jpta
