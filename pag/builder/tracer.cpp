#include "pag/builder/tracer.h"

#include <algorithm>

#include "support/sorting.h"

namespace jpta {
namespace {

constexpr std::size_t kLongestTrace = 192;  // in edges
constexpr int kDeepestTrace = 8;            // walks inside one another

}  // namespace

class Tracer::Walk {
 public:
  void add(NodeId node) {
    if (spend(1) && node != kNone && std::ranges::find(nodes_, node) == nodes_.end()) nodes_.push_back(node);
  }
  bool spend(std::size_t steps) { return (steps_ += steps) <= kLongestTrace; }
  void give_up() { steps_ = kLongestTrace + 1; }
  bool has_failed() const { return steps_ > kLongestTrace; }
  bool has_next() const { return !has_failed() && next_ < nodes_.size(); }
  NodeId take() { return nodes_[next_++]; }

 private:
  absl::InlinedVector<NodeId, 32> nodes_;
  std::size_t next_ = 0, steps_ = 0;
};

Tracer::Tracer(const GraphData& graph) : graph_(graph) {
  const auto by_node = [&](const auto& statements, auto member) {
    return Groups<NodeId, std::uint32_t>(graph.nodes.size(), [&](auto add) {
      for (std::uint32_t index = 0; index < statements.size(); ++index) add(statements[index].*member, index);
    });
  };
  allocations_into_ = by_node(graph.allocations, &Allocation::to);
  assignments_into_ = by_node(graph.assignments, &Assignment::to);
  assignments_from_ = by_node(graph.assignments, &Assignment::from);
  allocations_of_ = {graph.objects.size(), [&](auto add) {
                       for (const Allocation& allocation : graph.allocations) add(allocation.object, allocation.to);
                     }};
  accesses_at_ = {graph.nodes.size(), [&](auto add) {
                    for (const AccessId id : graph.accesses.ids()) {
                      add(graph.accesses[id].base, id);
                      add(graph.accesses[id].value, id);
                    }
                  }};
  calls_at_ = {graph.nodes.size(), [&](auto add) {
                 for (const CallId id : graph.calls.ids()) {
                   const Call& call = graph.calls[id];
                   for (const NodeId argument : call.arguments) add(argument, id);
                   add(call.result, id);
                   add(call.thrown, id);
                 }
               }};
  calls_naming_ = {graph.procedures.size(), [&](auto add) {
                     for (const CallId id : graph.calls.ids()) add(graph.calls[id].target, id);
                   }};
  calls_through_ = {graph.tables.size(), [&](auto add) {
                      for (const CallId id : graph.calls.ids()) {
                        if (graph.calls[id].target == kNone) add(graph.calls[id].table, id);
                      }
                    }};
  tables_naming_ = {graph.procedures.size(), [&](auto add) {
                      IdVector<ProcedureId, TableId> latest(graph.procedures.size(), kNone);
                      for (const TableId table : graph.tables.ids()) {
                        for (const Dispatch& entry : graph.tables[table]) {
                          if (entry.target == kNone || latest[entry.target] == table) continue;
                          add(entry.target, latest[entry.target] = table);
                        }
                      }
                    }};
}

void Tracer::for_each_caller(ProcedureId procedure, Walk& walk, auto visit) const {
  const auto visit_all = [&](std::span<const CallId> calls) {
    if (!walk.spend(calls.size())) return;
    for (const CallId call : calls) visit(graph_.calls[call]);
  };
  visit_all(calls_naming_[procedure]);
  if (!walk.spend(tables_naming_[procedure].size())) return;
  for (const TableId table : tables_naming_[procedure]) visit_all(calls_through_[table]);
}

NodeId Tracer::argument_behind(NodeId node) const {
  for (int depth = 0; node != kNone && graph_.nodes[node] != kNone && depth < kDeepestTrace; ++depth) {
    const Procedure& owner = graph_.procedures[graph_.nodes[node]];
    const std::span<const CallId> calls = calls_naming_[graph_.nodes[node]];
    const std::size_t index = std::ranges::find(owner.parameters, node) - owner.parameters.begin();
    if (!owner.is_inlined || calls.size() != 1 || index == owner.parameters.size()) break;
    const Operands& arguments = graph_.calls[calls[0]].arguments;
    node = index < arguments.size() ? arguments[index] : NodeId{kNone};
  }
  return node;
}

const std::optional<std::vector<ObjectId>>& Tracer::objects_in(NodeId node) {
  const auto [entry, is_new] = objects_.try_emplace(node);
  std::optional<std::vector<ObjectId>>& answer = entry->second;
  if (!is_new) return answer;
  std::vector<ObjectId> found;
  Walk walk;
  for (walk.add(node); walk.has_next();) {
    const NodeId next = walk.take();
    if (!walk.spend(allocations_into_[next].size())) break;
    for (const std::uint32_t index : allocations_into_[next]) found.push_back(graph_.allocations[index].object);
    step_back(next, walk);
  }
  sort_unique(found);
  if (!walk.has_failed()) answer = std::move(found);
  return answer;
}

void Tracer::step_back(NodeId node, Walk& walk) {
  if (!walk.spend(assignments_into_[node].size())) return;
  for (const std::uint32_t index : assignments_into_[node]) walk.add(graph_.assignments[index].from);
  for (const AccessId id : accesses_at_[node]) {
    if (!graph_.accesses[id].is_put && graph_.accesses[id].value == node) cross_heap(graph_.accesses[id], walk);
  }
  for (const CallId id : calls_at_[node]) {
    const Call& call = graph_.calls[id];
    if (call.thrown == node) return walk.give_up();
    if (call.result != node) continue;
    if (call.target != kNone) {
      walk.add(graph_.procedures[call.target].result);
    } else if (walk.spend(graph_.tables[call.table].size())) {
      for (const Dispatch& entry : graph_.tables[call.table]) {
        if (entry.target != kNone) walk.add(graph_.procedures[entry.target].result);
      }
    }
  }
  const ProcedureId owner = graph_.nodes[node];
  for (std::size_t index = 0; owner != kNone && index < graph_.procedures[owner].parameters.size(); ++index) {
    if (graph_.procedures[owner].parameters[index] != node) continue;
    for_each_caller(owner, walk, [&](const Call& call) {
      if (index < call.arguments.size()) walk.add(call.arguments[index]);
    });
  }
}

// From a get to the values of the puts that it may see, and from a put to the results of the gets.
void Tracer::cross_heap(const FieldAccess& access, Walk& walk) {
  if (walk.has_failed() || depth_ == kDeepestTrace) return walk.give_up();
  ++depth_;
  const std::optional<std::vector<ObjectId>>& holders = objects_in(access.base);
  if (!holders) walk.give_up();
  for (std::size_t index = 0; !walk.has_failed() && index < holders->size(); ++index) {
    const std::optional<std::vector<AccessId>>& others = accesses_to((*holders)[index]);
    if (!others) {
      walk.give_up();
      break;
    }
    for (const AccessId id : *others) {
      const FieldAccess& other = graph_.accesses[id];
      const bool may_meet = other.field == access.field || other.field == kAnyField || access.field == kAnyField;
      if (may_meet && other.is_put != access.is_put) walk.add(other.value);
    }
  }
  --depth_;
}

const std::optional<std::vector<AccessId>>& Tracer::accesses_to(ObjectId object) {
  const auto [entry, is_new] = accesses_.try_emplace(object);
  std::optional<std::vector<AccessId>>& answer = entry->second;
  const TypeId type = graph_.objects[object].type;
  if (!is_new || graph_.types[type].is_opaque) return answer;
  std::vector<AccessId> found;
  Walk walk;
  for (const NodeId holder : allocations_of_[object]) walk.add(holder);
  while (walk.has_next()) {
    const NodeId next = walk.take();
    if (!walk.spend(accesses_at_[next].size() + calls_at_[next].size() + assignments_from_[next].size())) break;
    for (const AccessId id : accesses_at_[next]) {
      const FieldAccess& access = graph_.accesses[id];
      if (access.base == next) found.push_back(id);
      if (access.is_put && access.value == next) cross_heap(access, walk);
    }
    step_on(next, type, walk);
  }
  sort_unique(found);
  if (!walk.has_failed()) answer = std::move(found);
  return answer;
}

void Tracer::step_on(NodeId node, TypeId type, Walk& walk) {
  for (const std::uint32_t index : assignments_from_[node]) {
    const Assignment& edge = graph_.assignments[index];
    const Filter* filter = edge.filter == kNone ? nullptr : &graph_.filters[edge.filter];
    if (filter == nullptr || std::ranges::binary_search(filter->types, type) != filter->is_complement)
      walk.add(edge.to);
  }
  for (const CallId id : calls_at_[node]) enter(graph_.calls[id], node, type, walk);
  const ProcedureId owner = graph_.nodes[node];
  if (owner == kNone) return;
  if (graph_.procedures[owner].thrown == node) return walk.give_up();
  if (graph_.procedures[owner].result == node) {
    for_each_caller(owner, walk, [&](const Call& call) { walk.add(call.result); });
  }
}

void Tracer::enter(const Call& call, NodeId argument, TypeId type, Walk& walk) const {
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    if (call.arguments[index] != argument) continue;
    const auto pass_to = [&](ProcedureId target) {
      if (target == kNone || index >= graph_.procedures[target].parameters.size()) return;
      walk.add(graph_.procedures[target].parameters[index]);
    };
    if (call.is_virtual() && index == 0) {
      const auto& table = graph_.tables[call.table];
      auto entry = std::ranges::lower_bound(table, type, {}, &Dispatch::type);
      for (; entry != table.end() && entry->type == type; ++entry) {
        pass_to(call.target != kNone ? call.target : entry->target);
      }
    } else if (call.target != kNone) {
      pass_to(call.target);
    } else if (walk.spend(graph_.tables[call.table].size())) {
      for (const Dispatch& entry : graph_.tables[call.table]) pass_to(entry.target);
    }
  }
}

}  // namespace jpta
