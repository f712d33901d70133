// Finds the procedures of which a node is a parameter, the result or the thrown value.
//
// That is nearly always the node's owner, so only the exceptions are stored and the index costs little to build.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <vector>

#include "pag/graph.h"

namespace jpta {

class FormalIndex {
 public:
  explicit FormalIndex(const GraphData& data) : data_(data) {
    for (ProcedureId id : data.procedures.ids()) {
      const auto note = [&](NodeId node) {
        if (node != kNone && data.nodes[node] != id) borrowers_[node].push_back(id);
      };
      for (NodeId parameter : data.procedures[id].parameters) note(parameter);
      note(data.procedures[id].result);
      note(data.procedures[id].thrown);
    }
  }

  // Calls visit(ProcedureId, const Procedure&) for each procedure of which `node` may be a formal.
  template <typename Visit>
  void for_each_candidate(NodeId node, Visit visit) const {
    if (const ProcedureId owner = data_.nodes[node]; owner != kNone) visit(owner, data_.procedures[owner]);
    if (const auto entry = borrowers_.find(node); entry != borrowers_.end()) {
      for (ProcedureId id : entry->second) visit(id, data_.procedures[id]);
    }
  }

 private:
  const GraphData& data_;
  absl::flat_hash_map<NodeId, std::vector<ProcedureId>> borrowers_;
};

}  // namespace jpta
