#include "cfl/statement_rules.h"

#include <algorithm>
#include <utility>

namespace jpta {
namespace {

constexpr std::size_t kFewBases = 32;   // a set this small is not worth cutting into pieces
constexpr std::size_t kFewTargets = 3;  // up to here, a junction would save no edges worth its vertices

SetId objects_whose_type(const Graph& graph, ObjectSets& sets, bool Type::*holds) {
  std::vector<ObjectId> objects;
  for (ObjectId object : graph.data().objects.ids()) {
    if (graph.data().types[graph.data().objects[object].type].*holds) objects.push_back(object);
  }
  return sets.from_sorted(objects);
}

}  // namespace

absl::InlinedVector<Receivers, 2> dispatch_call(ObjectSets& sets, const Call& call, SetId receivers) {
  absl::InlinedVector<Receivers, 2> targets;
  SetId accepted = kEmptySet;
  for (Receivers entry : sets.dispatch(receivers, call.table)) {
    if (call.target != kNone) {
      accepted = sets.unite(accepted, entry.objects);
    } else if (entry.target != kNone) {
      targets.push_back(entry);
    }
  }
  if (accepted != kEmptySet) targets.push_back({call.target, accepted});
  return targets;
}

SetId receivers_of(ObjectSets& sets, const Call& call, SetId receivers, ProcedureId target) {
  if (call.target != kNone) {
    const auto only = dispatch_call(sets, call, receivers);
    return only.empty() || call.target != target ? kEmptySet : only.front().objects;
  }
  const std::span<const Receivers> all = sets.dispatch(receivers, call.table);
  const auto found = std::ranges::lower_bound(all, target, {}, &Receivers::target);
  return found != all.end() && found->target == target ? found->objects : kEmptySet;
}

StatementRules::StatementRules(const Graph& graph, ObjectSets& sets, DerivedGraph& derived)
    : graph_(graph),
      sets_(sets),
      derived_(derived),
      opaque_objects_(objects_whose_type(graph, sets, &Type::is_opaque)),
      jdk_objects_(objects_whose_type(graph, sets, &Type::is_of_jdk)) {}

//  x = y.f    o ∈ pts(y)          x.f = y    o ∈ pts(x)
//  --------------------- [Get]    --------------------- [Put]
//         o.f → x                        y → o.f
void StatementRules::apply_access(AccessId id, SetId bases) {
  const FieldAccess& access = graph_.data().accesses[id];
  const VertexId value = derived_.vertex(access.value);
  if (sets_.size(bases) > 1 && access.field != kUnknownRead && access.field != kUnknownWritten) {
    // Opaque objects pass most casts, and have one slot for all fields. So all fields share their junctions.
    const SetId opaque = sets_.intersect(bases, opaque_objects_);
    bases = sets_.subtract(bases, opaque);
    join_bases(value, graph_.is_program_field(access.field) ? sets_.subtract(opaque, jdk_objects_) : opaque,
               access.is_put ? kUnknownWritten : kUnknownRead, access.is_put);
  }
  join_bases(value, bases, access.field, access.is_put);
}

// A large set's junction is made of those of its pieces, which similar sets share. So the recursion is two deep.
void StatementRules::join_bases(VertexId value, SetId bases, FieldId field, bool is_put) {
  if (sets_.size(bases) <= 1) {
    join_cells(value, bases, field, is_put);
    return;
  }
  const auto [entry, is_new] = (is_put ? scatters_ : gathers_).try_emplace(pair_key(bases, field));
  if (is_new) entry->second = derived_.add_junction();
  const VertexId junction = entry->second;
  derived_.add_edge(is_put ? value : junction, is_put ? junction : value);
  if (!is_new) return;

  if (const auto pieces = sets_.size(bases) > kFewBases ? sets_.pieces(bases) : std::vector<SetId>();
      pieces.size() > 1) {
    for (SetId piece : pieces) join_bases(junction, piece, field, is_put);
  } else {
    join_cells(junction, bases, field, is_put);
  }
}

void StatementRules::join_cells(VertexId value, SetId bases, FieldId field, bool is_put) {
  for (ObjectId object : sets_.objects(bases)) {
    graph_.for_each_slot(object, field, is_put, [&](Slot slot) {
      const VertexId cell = derived_.cell(object, slot.field);
      if (is_put) {
        derived_.add_edge(value, cell, slot.filter);
      } else {
        derived_.add_edge(cell, value);
      }
    });
  }
}

template <typename CallOrProcedure>
StatementRules::Formals StatementRules::vertices_of(const Operands& operands, const CallOrProcedure& owner) {
  const auto vertex = [&](NodeId node) { return node == kNone ? VertexId{kNone} : derived_.vertex(node); };
  Formals vertices{.result = vertex(owner.result), .thrown = vertex(owner.thrown)};
  for (NodeId node : operands) vertices.parameters.push_back(vertex(node));
  return vertices;
}

//  r = a0.n(a1, …)    o ∈ pts(a0)    o dispatches to m
//  ----------------------------------------------------------------- [Call]
//  o ∈ pts(parameter 0 of m)    ai → parameter i of m    result of m → r
void StatementRules::apply_call(CallId id, SetId receivers, bool are_tracked) {
  const Call& call = graph_.data().calls[id];
  if (call.target == kNone) {
    if (const auto targets = sets_.dispatch(receivers, call.table); targets.size() > kFewTargets) {
      SharedDispatch& shared = dispatches_[pair_key(receivers, call.table)];
      if (shared.group == kNone || (are_tracked && !shared.is_tracked)) {
        pass_receivers(targets, are_tracked);
        shared = {group_of(targets), are_tracked};
      }
      if (joined_groups_.insert(pair_key(id, shared.group)).second) {
        join_call(vertices_of(call.arguments, call), groups_[shared.group]);
      }
      return;
    }
  }
  const auto targets = dispatch_call(sets_, call, receivers);
  pass_receivers({targets.data(), targets.size()}, are_tracked);
  for (Receivers entry : targets) {
    if (!joined_targets_.insert(pair_key(id, entry.target)).second) continue;
    const Procedure& target = graph_.data().procedures[entry.target];
    const Formals actuals = vertices_of(call.arguments, call);
    join_call(actuals, vertices_of(target.parameters, target));
  }
}

void StatementRules::pass_receivers(std::span<const Receivers> targets, bool are_tracked) {
  for (Receivers entry : targets) {
    if (entry.target == kNone) continue;
    const Operands& parameters = graph_.data().procedures[entry.target].parameters;
    if (parameters.empty() || parameters.front() == kNone) continue;
    const VertexId self = derived_.vertex(parameters.front());
    derived_.add_found(self, entry.objects);
    if (are_tracked) derived_.add_tracked(self, entry.objects);
  }
}

StatementRules::GroupId StatementRules::group_of(std::span<const Receivers> targets) {
  std::vector<ProcedureId> members;
  for (Receivers entry : targets) {
    if (entry.target != kNone) members.push_back(entry.target);
  }
  const auto [entry, is_new] = group_ids_.try_emplace(std::move(members));
  if (!is_new) return entry->second;

  Formals group;
  const auto match = [&](VertexId& junction, VertexId formal) {
    if (junction == kNone && formal != kNone) junction = derived_.add_junction();
  };
  for (ProcedureId member : entry->first) {
    const Procedure& target = graph_.data().procedures[member];
    const Formals formals = vertices_of(target.parameters, target);
    group.parameters.resize(std::max(group.parameters.size(), formals.parameters.size()), kNone);
    for (std::size_t i = 1; i < formals.parameters.size(); ++i) match(group.parameters[i], formals.parameters[i]);
    match(group.result, formals.result);
    match(group.thrown, formals.thrown);
    join_call(group, formals);
  }
  entry->second = groups_.add(std::move(group));
  return entry->second;
}

// All but the receiver, of which each target gets only its own share.
void StatementRules::join_call(const Formals& actuals, const Formals& formals) {
  const auto join = [&](VertexId from, VertexId to) {
    if (from != kNone && to != kNone) derived_.add_edge(from, to);
  };
  const std::size_t count = std::min(actuals.parameters.size(), formals.parameters.size());
  for (std::size_t i = 1; i < count; ++i) join(actuals.parameters[i], formals.parameters[i]);
  join(formals.result, actuals.result);
  join(formals.thrown, actuals.thrown);
}

}  // namespace jpta
