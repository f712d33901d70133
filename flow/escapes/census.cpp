#include "flow/escapes/census.h"

#include <algorithm>
#include <utility>

#include "support/sorting.h"

namespace jpta::flow {

EscapeCensus::EscapeCensus(const Program& program, Solver& solver, EscapeRoots& roots)
    : graph_(program.graph), solver_(solver), contents_(graph_.data().objects.size()), ways_(contents_.size()) {
  find_contents(roots);
  std::vector<std::pair<EscapeRoot, SetId>> reached;
  for (NodeId node : graph_.data().nodes.ids()) {
    if (const std::optional<EscapeRoot> root = roots.at(node)) reached.emplace_back(*root, solver.points_to(node));
  }
  for (ObjectId object : ways_.ids()) {
    if (const std::optional<EscapeRoot> root = roots.of(object))
      reached.emplace_back(*root, solver.sets().single(object));
  }
  std::ranges::stable_sort(reached, {}, [](const auto& root) { return root.first.kind; });
  for (const auto& [root, objects] : reached) spread(root, objects);
}

// Models put into fields that a type does not list, so the slots are found from the puts.
void EscapeCensus::find_contents(EscapeRoots& roots) {
  ObjectSets& sets = solver_.sets();
  std::vector<std::pair<ObjectId, FieldId>> slots;
  for (FieldId field : IdRange<FieldId>{0, graph_.data().field_count}) {
    std::vector<SetId> bases;
    for (AccessId put : graph_.puts_of(field)) bases.push_back(solver_.points_to(graph_.data().accesses[put].base));
    for (ObjectId base : sets.objects(sets.unite(bases))) {
      graph_.for_each_slot(base, field, /*is_put=*/true, [&](Slot slot) { slots.emplace_back(base, slot.field); });
    }
  }
  sort_unique(slots);
  for (const auto& [base, field] : slots) {
    if (field != roots.probe()) contents_[base].push_back({field, solver_.slot_points_to(base, field)});
  }
  for (NodeId node : graph_.data().nodes.ids()) {
    for (NodeId keeper : roots.keepers_of(node)) {
      const SetId kept = solver_.points_to(node);
      for (ObjectId base : sets.objects(solver_.points_to(keeper))) contents_[base].push_back({kNone, kept});
    }
  }
}

void EscapeCensus::spread(const EscapeRoot& root, SetId objects) {
  std::vector<ObjectId> reached;
  const auto reach = [&](SetId set, Holder holder) {
    if (!spread_.insert(set).second) return;
    for (ObjectId object : solver_.sets().objects(set)) {
      if (ways_[object].root) continue;
      ways_[object] = {root, holder};
      reached.push_back(object);
    }
  };
  reach(objects, {});
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const ObjectId holder = reached[i];
    for (Content content : contents_[holder]) reach(content.objects, {.field = content.field, .object = holder});
  }
}

// What outlives a call without reaching an escape root hangs on a parameter, the result or an exception.
bool EscapeCensus::is_seen_by_callers(ObjectId object, ProcedureId procedure) {
  const Procedure& ends = graph_.data().procedures[procedure];
  std::vector<SetId> sets;
  absl::flat_hash_set<SetId> seen_sets;
  IdVector<ObjectId, bool> is_seen(contents_.size());
  const auto reach = [&](SetId set) {
    if (seen_sets.insert(set).second) sets.push_back(set);
  };
  Operands nodes = ends.parameters;
  nodes.insert(nodes.end(), {ends.result, ends.thrown});
  for (NodeId node : nodes) {
    if (node != kNone) reach(solver_.points_to(node));
  }
  for (std::size_t i = 0; i < sets.size() && !is_seen[object]; ++i) {
    for (ObjectId each : solver_.sets().objects(sets[i])) {
      if (is_seen[each] || ways_[each].root) continue;  // what is out holds only what is out
      is_seen[each] = true;
      for (Content content : contents_[each]) reach(content.objects);
    }
  }
  return is_seen[object];
}

void EscapeCensus::complete(Escape& escape, ObjectId object, ProcedureId procedure) {
  if (const std::optional<EscapeRoot>& root = ways_[object].root) {
    Leak& leak = escape.leak.emplace(Leak{*root});
    for (; ways_[object].holder.object != kNone; object = ways_[object].holder.object) {
      leak.holders.push_back(ways_[object].holder);
    }
  } else if (!is_seen_by_callers(object, procedure)) {
    escape.exit.reset();
  } else if (!escape.exit) {
    escape.exit = Exit{};
  }
  escape.is_complete = true;
}

}  // namespace jpta::flow
