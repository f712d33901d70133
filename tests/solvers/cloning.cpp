#include "tests/solvers/cloning.h"

#include <algorithm>
#include <map>
#include <random>
#include <utility>

#include "tests/solvers/random_graph.h"

namespace jpta::test {
namespace {

// Gives each allocation an object of its own, like the one that it names. Returns the old id of each.
IdVector<ObjectId, ObjectId> split_objects(GraphData& data, const IdVector<ObjectId, Object>& old, bool split_all) {
  std::ranges::stable_sort(data.allocations, {}, [&](const Allocation& site) { return site.object; });
  IdVector<ObjectId, ObjectId> originals;
  data.objects = {};
  ObjectId previous = kNone, current = kNone;
  for (Allocation& site : data.allocations) {
    if (split_all || site.object != previous || old[site.object].allocator != kNone) {
      current = data.objects.add(old[site.object]);
      originals.add(site.object);
    }
    previous = std::exchange(site.object, current);
  }
  return originals;
}

class Cloner {
 public:
  Cloner(const GraphData& original, std::size_t most_procedures) : old_(original), most_(most_procedures) {
    new_.types = old_.types;
    new_.filters = old_.filters;
    new_.tables = old_.tables;
    new_.field_count = old_.field_count;
    new_.is_program_field = old_.is_program_field;
    for (Table& table : new_.tables) {  // these now serve only calls with a target of their own
      for (Dispatch& entry : table) entry.target = kNone;
    }
  }

  Clones run() && {
    copy_statements(kNone, kNone);
    for (std::uint32_t next = 0; next < originals_.size(); ++next) {
      copy_statements(originals_[id_at<ProcedureId>(next)], id_at<ProcedureId>(next));
    }
    clones_.original_objects = split_objects(new_, old_.objects, /*split_all=*/false);
    return std::move(clones_);
  }

 private:
  NodeId node(NodeId original, ProcedureId clone) {
    if (original == kNone) return kNone;
    if (old_.nodes[original] == kNone) clone = kNone;
    const auto [entry, is_new] = nodes_.try_emplace({original, clone});
    if (is_new) {
      entry->second = new_.nodes.add(clone);
      clones_.original_nodes.add(original);
    }
    return entry->second;
  }

  Operands nodes(Operands operands, ProcedureId clone) {
    for (NodeId& operand : operands) operand = node(operand, clone);
    return operands;
  }

  ProcedureId add_clone(ProcedureId original) {
    if (originals_.size() >= most_) return kNone;
    const ProcedureId clone = originals_.add(original);
    const Procedure& formals = old_.procedures[original];
    return new_.procedures.add(
        {nodes(formals.parameters, clone), node(formals.result, clone), node(formals.thrown, clone)});
  }

  void copy_statements(ProcedureId original, ProcedureId clone) {
    for (const Allocation& s : old_.allocations) {
      if (s.procedure == original) new_.allocations.push_back({clone, s.object, node(s.to, clone)});
    }
    for (const Assignment& s : old_.assignments) {
      if (s.procedure == original)
        new_.assignments.push_back({clone, node(s.from, clone), node(s.to, clone), s.filter});
    }
    for (const FieldAccess& s : old_.accesses) {
      if (s.procedure == original)
        new_.accesses.add({clone, node(s.base, clone), s.field, node(s.value, clone), s.is_put});
    }
    for (const Call& s : old_.calls) {
      if (s.caller == original) copy_call(s, clone);
    }
  }

  void copy_call(const Call& s, ProcedureId clone) {
    Call call{clone, nodes(s.arguments, clone), node(s.result, clone), node(s.thrown, clone), kNone, s.table};
    if (s.target != kNone) {
      call.target = add_clone(s.target);
      if (call.target == kNone) return;
    } else {
      std::map<ProcedureId, ProcedureId> callees;
      Table table;
      for (Dispatch entry : old_.tables[s.table]) {
        if (!callees.contains(entry.target)) callees[entry.target] = add_clone(entry.target);
        if (callees[entry.target] != kNone) table.push_back({entry.type, callees[entry.target]});
      }
      call.table = new_.tables.add(std::move(table));
    }
    new_.calls.add(std::move(call));
  }

  const GraphData& old_;
  std::size_t most_;
  Clones clones_;
  GraphData& new_ = clones_.data;
  IdVector<ProcedureId, ProcedureId> originals_;
  std::map<std::pair<NodeId, ProcedureId>, NodeId> nodes_;
};

// Calls from the roots that pass each procedure different objects, which is what contexts tell apart.
void add_roots(GraphData& data, std::mt19937_64& random) {
  const auto fresh_value = [&] {
    const NodeId node = data.nodes.add(kNone);
    data.allocations.push_back({kNone, id_at<ObjectId>(random() % data.objects.size()), node});
    return node;
  };
  for (ProcedureId target : data.procedures.ids()) {
    for (std::uint64_t count = random() % 3; count > 0; --count) {
      Call call{.result = data.nodes.add(kNone), .thrown = data.nodes.add(kNone), .target = target};
      while (call.arguments.size() < data.procedures[target].parameters.size()) call.arguments.push_back(fresh_value());
      data.calls.add(std::move(call));
    }
  }
}

}  // namespace

GraphData random_program(std::uint64_t seed, std::uint32_t statements) {
  GraphData data = random_graph(seed, {.statements = statements, .is_scoped = true});
  std::mt19937_64 random(seed);
  add_roots(data, random);
  split_objects(data, IdVector<ObjectId, Object>(data.objects), /*split_all=*/true);
  for (const Allocation& site : data.allocations) {
    if (random() % 8 != 0) data.objects[site.object].allocator = site.procedure;
  }
  return data;
}

Clones clone_per_call_string(const GraphData& original, std::size_t most_procedures) {
  return Cloner(original, most_procedures).run();
}

}  // namespace jpta::test
