// The textbook rules add an edge for each pair of an access and an object, and of a call and a target. But the same
// sets reach very many bases and receivers, so here statements that meet the same set share a hub: a vertex that stands
// for one field of all those objects, or a procedure that stands for all their targets. Hubs change no answer.
#include "baseline/andersen.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <tuple>

#include "baseline/subset_graph.h"
#include "pag/groups.h"

namespace jpta {
namespace {

constexpr std::size_t kMostTargetsWithoutHub = 4;

template <typename Statement>
Groups<ProcedureId, const Statement*> by_procedure(const GraphData& data, const auto& all) {
  return {data.procedures.size(), [&](auto add) {
            for (const auto& statement : all) add(statement.procedure, &statement);
          }};
}

}  // namespace

class Andersen::State {
 public:
  explicit State(const Graph& graph)
      : graph_(graph),
        data_(graph.data()),
        sets_(graph),
        subsets_(sets_, graph.node_count()),
        allocations_(by_procedure<Allocation>(data_, data_.allocations)),
        assignments_(by_procedure<Assignment>(data_, data_.assignments)),
        accesses_(by_procedure<FieldAccess>(data_, data_.accesses)),
        live_(data_.procedures.size()) {}

  void solve(Scope scope, const Heartbeat& heartbeat) {
    if (scope == Scope::kWholeGraph) {
      for (ProcedureId procedure : data_.procedures.ids()) reach(procedure);
    }
    add_statements(kNone);
    add_reached_procedures();
    while (!subsets_.is_solved()) {
      if (heartbeat) heartbeat();
      for (WatcherId watcher : subsets_.sweep()) apply_to_new_objects(uses_[watcher]);
      add_reached_procedures();
    }
  }

  ObjectSets& sets() { return sets_; }
  SetId points_to(NodeId node) { return subsets_.points_to(node); }
  SetId slot_points_to(ObjectId object, FieldId field) {
    const auto found = slots_.find(pair_key(object, field));
    return found == slots_.end() ? kEmptySet : points_to(found->second);
  }
  std::size_t node_count() const { return graph_.node_count(); }
  const IdVector<ProcedureId, bool>& live() const { return live_; }

 private:
  // A statement whose effect depends on what one node points to.
  struct Use {
    const FieldAccess* access;  // either this
    CallId call;                // or this, a virtual one
    NodeId node;
    SetId applied_to = kEmptySet;
  };

  void reach(ProcedureId procedure) {
    if (live_[procedure]) return;
    live_[procedure] = true;
    reached_.push_back(procedure);
  }

  void add_reached_procedures() {
    while (!reached_.empty()) {
      const ProcedureId procedure = reached_.back();
      reached_.pop_back();
      add_statements(procedure);
    }
  }

  void add_statements(ProcedureId procedure) {
    for (const Allocation* allocation : allocations_[procedure]) apply_new(allocation->to, allocation->object);
    for (const Assignment* assignment : assignments_[procedure]) {
      subsets_.add_subset(assignment->from, assignment->to, assignment->filter);
    }
    for (const FieldAccess* access : accesses_[procedure]) {
      if (access->value != kNone) add_use({access, kNone, access->base});
    }
    for (CallId id : graph_.calls_in(procedure)) {
      const Call& call = data_.calls[id];
      if (call.is_virtual()) {
        if (!call.arguments.empty()) add_use({nullptr, id, call.arguments[0]});
      } else if (call.target != kNone) {
        reach(call.target);
        apply_call(call, data_.procedures[call.target]);
      }
    }
  }

  void add_use(const Use& use) {
    if (use.node != kNone) subsets_.watch(use.node, uses_.add(use));
  }

  void apply_to_new_objects(Use& use) {
    const SetId objects = points_to(use.node);
    const SetId fresh = sets_.subtract(objects, use.applied_to);
    if (fresh == kEmptySet) return;
    use.applied_to = objects;
    if (use.access == nullptr) {
      apply_virtual_call(use.call, fresh);
    } else {
      apply_access(*use.access, fresh);
    }
  }

  //  x = new o
  //  ---------- [New]
  //  o ∈ pts(x)
  void apply_new(NodeId x, ObjectId o) { subsets_.add_objects(sets_.single(o), x); }

  //  x = y.f    o ∈ pts(y)
  //  --------------------- [Get]
  //    pts(o.f) ⊆ pts(x)
  void apply_get(NodeId x, ObjectId o, FieldId f) {
    graph_.for_each_slot(o, f, false, [&](Slot slot) { subsets_.add_subset(slot_vertex(o, slot.field), x); });
  }

  //          x.f = y    o ∈ pts(x)
  //  -------------------------------------- [Put]
  //  pts(y) ∩ filter of the slot ⊆ pts(o.f)
  void apply_put(ObjectId o, FieldId f, NodeId y) {
    graph_.for_each_slot(o, f, true,
                         [&](Slot slot) { subsets_.add_subset(y, slot_vertex(o, slot.field), slot.filter); });
  }

  //  r = m(a0, a1, …)
  //  ----------------------------------------------------------------------------------------- [Call]
  //  pts(ai) ⊆ pts(parameter i of m)    pts(result of m) ⊆ pts(r)    likewise for what m throws
  void apply_call(const Call& call, const Procedure& m) {
    const std::size_t paired = std::min(call.arguments.size(), m.parameters.size());
    for (std::size_t i = call.is_virtual() ? 1 : 0; i < paired; ++i) pass(call.arguments[i], m.parameters[i]);
    pass(m.result, call.result);
    pass(m.thrown, call.thrown);
  }

  //  r = a0.n(a1, …)    o ∈ pts(a0)    the table sends o's type to m
  //  --------------------------------------------------------------- [Virtual]
  //       o ∈ pts(parameter 0 of m)    the rest as in [Call]
  void apply_virtual_call(CallId id, SetId new_in_a0) {
    const Call& call = data_.calls[id];
    const std::span<const Receivers> groups = sets_.dispatch(new_in_a0, call.table);
    if (call.target == kNone && groups.size() > kMostTargetsWithoutHub) {
      apply_call(call, dispatch_hub(new_in_a0, call.table));
      return;
    }
    for (const Receivers& group : groups) {
      const ProcedureId m = call.target != kNone ? call.target : group.target;
      receive(group.objects, m);
      if (resolved_.insert(pair_key(id, m)).second) apply_call(call, data_.procedures[m]);
    }
  }

  void receive(SetId receivers, ProcedureId target) {
    reach(target);
    const Operands& parameters = data_.procedures[target].parameters;
    if (!parameters.empty() && parameters[0] != kNone) subsets_.add_objects(receivers, parameters[0]);
  }

  void pass(NodeId from, NodeId to) {
    if (from != kNone && to != kNone) subsets_.add_subset(from, to);
  }

  NodeId slot_vertex(ObjectId object, FieldId field) {
    const auto [found, is_new] = slots_.try_emplace(pair_key(object, field));
    if (is_new) found->second = subsets_.add_vertex();
    return found->second;
  }

  // Of `access`, this and the next two read the field, the direction and the value.
  void apply_access(const FieldAccess& access, SetId bases) {
    if (sets_.size(bases) == 1) {
      apply_to_each(access, bases);
    } else if (access.is_put) {
      subsets_.add_subset(access.value, field_hub(access, bases));
    } else {
      subsets_.add_subset(field_hub(access, bases), access.value);
    }
  }

  void apply_to_each(const FieldAccess& access, SetId bases) {
    for (ObjectId object : sets_.objects(bases)) {
      if (access.is_put) {
        apply_put(object, access.field, access.value);
      } else {
        apply_get(access.value, object, access.field);
      }
    }
  }

  // The value of one access that is made on behalf of all its like. A large set's hub is built on those of its
  // pieces, which sets that are only similar share too; so the recursion is two deep.
  NodeId field_hub(FieldAccess access, SetId bases) {
    const auto [found, is_new] = field_hubs_.try_emplace(std::tuple(bases, access.field, access.is_put));
    if (!is_new) return found->second;
    access.value = found->second = subsets_.add_vertex();
    const std::vector<SetId> pieces = sets_.pieces(bases);
    if (pieces.size() == 1) {
      apply_to_each(access, bases);
    } else {
      for (SetId piece : pieces) apply_access(access, piece);
    }
    return access.value;
  }

  // A procedure that does nothing but call every target of `receivers`.
  const Procedure& dispatch_hub(SetId receivers, TableId table) {
    const auto [found, is_new] = dispatch_hubs_.try_emplace(pair_key(receivers, table));
    Procedure& hub = found->second;
    if (!is_new) return hub;
    const auto own = [&](NodeId& operand, NodeId of_target) {
      if (operand == kNone && of_target != kNone) operand = subsets_.add_vertex();
    };
    Call call{.table = table};
    for (const Receivers& group : sets_.dispatch(receivers, table)) {
      const Procedure& target = data_.procedures[group.target];
      while (call.arguments.size() < target.parameters.size()) call.arguments.push_back(kNone);
      for (std::size_t i = 1; i < target.parameters.size(); ++i) own(call.arguments[i], target.parameters[i]);
      own(call.result, target.result);
      own(call.thrown, target.thrown);
      receive(group.objects, group.target);
      apply_call(call, target);
    }
    hub.parameters = call.arguments;
    hub.result = call.result;
    hub.thrown = call.thrown;
    return hub;
  }

  const Graph& graph_;
  const GraphData& data_;
  ObjectSets sets_;
  SubsetGraph subsets_;

  Groups<ProcedureId, const Allocation*> allocations_;
  Groups<ProcedureId, const Assignment*> assignments_;
  Groups<ProcedureId, const FieldAccess*> accesses_;
  IdVector<ProcedureId, bool> live_;
  std::vector<ProcedureId> reached_;  // live, but their statements are yet to be added

  IdVector<WatcherId, Use> uses_;
  absl::flat_hash_map<std::uint64_t, NodeId> slots_;  // by object and field
  absl::flat_hash_set<std::uint64_t> resolved_;       // pairs of a virtual call and a target
  absl::flat_hash_map<std::tuple<SetId, FieldId, bool>, NodeId> field_hubs_;
  absl::flat_hash_map<std::uint64_t, Procedure> dispatch_hubs_;  // by receivers and table
};

Andersen::Andersen(const Graph& graph, Scope scope, const Heartbeat& heartbeat)
    : state_(std::make_unique<State>(graph)) {
  state_->solve(scope, heartbeat);
}
Andersen::~Andersen() = default;

ObjectSets& Andersen::sets() { return state_->sets(); }
SetId Andersen::points_to(NodeId node) { return state_->points_to(node); }
SetId Andersen::slot_points_to(ObjectId object, FieldId slot) { return state_->slot_points_to(object, slot); }
std::size_t Andersen::visited_nodes() const { return state_->node_count(); }
const IdVector<ProcedureId, bool>& Andersen::live_procedures() const { return state_->live(); }

}  // namespace jpta
