#include "tests/solvers/naive_closure.h"

#include <algorithm>

namespace jpta::test {
namespace {

class Rules {
 public:
  Rules(const Graph& graph, bool only_live) : graph_(graph), data_(graph.data()) {
    facts_.nodes.resize(data_.nodes.size());
    facts_.live.resize(data_.procedures.size(), !only_live);
  }

  Closure close() && {
    while (std::exchange(changed_, false)) {
      for (const Allocation& s : data_.allocations) {
        if (holds(s.procedure)) include({s.object}, facts_.nodes[s.to]);
      }
      for (const Assignment& s : data_.assignments) {
        if (holds(s.procedure)) include(facts_.nodes[s.from], facts_.nodes[s.to], s.filter);
      }
      for (const FieldAccess& s : data_.accesses) {
        if (holds(s.procedure) && s.base != kNone) access(s);
      }
      for (CallId id : data_.calls.ids()) {
        if (holds(data_.calls[id].caller)) call(id);
      }
    }
    return std::move(facts_);
  }

 private:
  bool holds(ProcedureId procedure) const { return procedure == kNone || facts_.live[procedure]; }

  bool passes(ObjectId object, FilterId id) const {
    if (id == kNone) return true;
    const Filter& filter = data_.filters[id];
    return (std::count(filter.types.begin(), filter.types.end(), data_.objects[object].type) > 0) !=
           filter.is_complement;
  }

  void include(const Closure::Objects& from, Closure::Objects& to, FilterId filter = kNone) {
    for (ObjectId object : from) {
      if (passes(object, filter) && to.insert(object).second) changed_ = true;
    }
  }

  void copy(NodeId from, NodeId to) {
    if (from != kNone && to != kNone) include(facts_.nodes[from], facts_.nodes[to]);
  }

  void access(const FieldAccess& s) {
    for (ObjectId object : facts_.nodes[s.base]) {
      graph_.for_each_slot(object, s.field, s.is_put, [&](Slot slot) {
        Closure::Objects& held = facts_.slots[{object, slot.field}];
        if (s.is_put) {
          include(facts_.nodes[s.value], held, slot.filter);
        } else {
          include(held, facts_.nodes[s.value]);
        }
      });
    }
  }

  void call(CallId id) {
    const Call& s = data_.calls[id];
    if (!s.is_virtual()) {
      if (s.target != kNone) enter(id, s.target, 0);
      return;
    }
    if (s.arguments[0] == kNone) return;
    for (ObjectId receiver : facts_.nodes[s.arguments[0]]) {
      for (const Dispatch& entry : data_.tables[s.table]) {
        const TypeId type = data_.objects[receiver].type;
        if (entry.type != type && entry.type != data_.types[type].leader) continue;
        const ProcedureId target = s.target != kNone ? s.target : entry.target;
        const Operands& parameters = data_.procedures[target].parameters;
        if (!parameters.empty() && parameters[0] != kNone) include({receiver}, facts_.nodes[parameters[0]]);
        enter(id, target, 1);
      }
    }
  }

  void enter(CallId id, ProcedureId target, std::size_t first_argument) {
    const Call& s = data_.calls[id];
    const Procedure& m = data_.procedures[target];
    if (facts_.call_graph.emplace(id, target).second) changed_ = true;
    facts_.live[target] = true;
    for (std::size_t i = first_argument; i < s.arguments.size() && i < m.parameters.size(); ++i) {
      copy(s.arguments[i], m.parameters[i]);
    }
    copy(m.result, s.result);
    copy(m.thrown, s.thrown);
  }

  const Graph& graph_;
  const GraphData& data_;
  Closure facts_;
  bool changed_ = true;
};

}  // namespace

Closure naive_closure(const Graph& graph, bool only_live) { return Rules(graph, only_live).close(); }

}  // namespace jpta::test
