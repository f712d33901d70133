// Says cheaply whether a history could know more about a value than the graph does: only if the value comes from a
// load of some field that its method, or a callee near by, also stores. Most values fail this, and cost nothing more.
//
// It may err either way, which costs time or precision and never soundness.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/node_hash_map.h>

#include <bitset>
#include <vector>

#include "classfile/instructions.h"
#include "flow/callees.h"

namespace jpta::flow {

class HistoryFilter {
 public:
  HistoryFilter(const Program& program, Callees& callees) : program_(program), callees_(callees) {}

  // For a value that a load or a call defines.
  bool is_worth_running(NodeId value);

 private:
  using Fields = std::bitset<256>;  // by a hash of the name
  struct Accesses {
    Fields loaded, stored;
  };

  const Accesses& own_accesses(const Method& method);
  Accesses accesses_near(const Method& method, int depth);
  Accesses accesses_of_call(const Invocation& invocation, int depth);

  const Program& program_;
  Callees& callees_;
  Instructions instructions_;
  absl::node_hash_map<const Method*, Accesses> own_;
  absl::flat_hash_map<std::pair<const Method*, int>, Accesses> near_;
};

}  // namespace jpta::flow
