#include "models/names/draft_index.h"

namespace jpta {

void DraftIndex::catch_up(const GraphData& graph) {
  for (; allocations_ < graph.allocations.size(); ++allocations_) {
    allocations_into.add(graph.allocations[allocations_].to, allocations_);
    allocations_of.add(graph.allocations[allocations_].object, allocations_);
  }
  for (; assignments_ < graph.assignments.size(); ++assignments_) {
    assignments_into.add(graph.assignments[assignments_].to, assignments_);
    assignments_from.add(graph.assignments[assignments_].from, assignments_);
  }
  for (; accesses_ < graph.accesses.size(); ++accesses_) {
    const FieldAccess& access = graph.accesses[id_at<AccessId>(accesses_)];
    (access.is_put ? puts_of : gets_of).add(access.field, accesses_);
    (access.is_put ? puts_at : gets_into).add(access.value, accesses_);
    if (access.is_put) puts_at.add(access.base, accesses_);
  }
  for (; calls_ < graph.calls.size(); ++calls_) {
    const Call& call = graph.calls[id_at<CallId>(calls_)];
    for (NodeId argument : call.arguments) calls_at.add(argument, calls_);
    calls_into.add(call.result, calls_);
    calls_naming.add(call.target, calls_);
    if (call.target == kNone) calls_through.add(call.table, calls_);
  }
  table_sizes_.resize(graph.tables.size());
  for (TableId id : graph.tables.ids()) {
    const Table& table = graph.tables[id];
    for (std::uint32_t& seen = table_sizes_[index_of(id)]; seen < table.size(); ++seen) {
      if (seen == 0 || table[seen].target != table[seen - 1].target)
        tables_naming.add(table[seen].target, index_of(id));
    }
  }
}

}  // namespace jpta
