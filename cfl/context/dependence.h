// What a value depends on inside its own procedure. It decides how far up the callers it is worth following a put.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>

#include "pag/graph.h"

namespace jpta::context {

// A bit for each parameter, and kFresh if it may be an object that is made during the call.
using Dependence = std::uint32_t;
inline constexpr Dependence kFresh = 1U << 31;

class Dependences {
 public:
  explicit Dependences(const Graph& graph) : graph_(graph) {}

  Dependence of(NodeId node);
  Dependence in_caller(Dependence in_callee, const Call& call);

  // Whether its contents can differ from one context to the next, so that its context is worth keeping.
  bool has_contents(ObjectId object) const;

 private:
  const Graph& graph_;
  absl::flat_hash_map<NodeId, Dependence> known_;
};

}  // namespace jpta::context
