// What a value depends on inside its own procedure. It decides how far up the callers it is worth following a put.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>

#include "cfl/context/context_solver.h"

namespace jpta::context {

// A bit for each parameter, and kFresh if it may be an object that is made during the call.
using Dependence = std::uint32_t;
inline constexpr Dependence kFresh = 1U << 31;

bool holds_anything(const Type& type, FieldId slot);  // as a collection's field does

class Dependences {
 public:
  Dependences(const Graph& graph, DemandSolver& coarse, const ContextLimits& limits)
      : graph_(graph), coarse_(coarse), limits_(limits) {}

  Dependence of(NodeId node) { return slice(node).dependence; }
  std::size_t slice_size(NodeId node) { return slice(node).size; }
  Dependence in_caller(Dependence in_callee, const Call& call);

  // Of the contexts that it keeps. An object that can hold anything is likely part of a collection, of which each user
  // has its own. One whose fields are read all over the program is shared data, which contexts seldom tell apart.
  std::uint32_t variety_of(ObjectId object);
  bool is_hub(FieldId field) const;             // if it is typed
  bool is_general(FieldId field, NodeId base);  // on any of its objects
  bool has_many_targets(CallId call);

 private:
  struct Slice {
    Dependence dependence;
    std::uint32_t size;
  };
  Slice slice(NodeId start);
  // With `sees_contents`, a value also depends on what is put into the new objects that it is read or called from.
  Slice walk_back(NodeId start, bool sees_contents, bool& uses_new_object);
  bool is_new_object(NodeId node);
  std::vector<NodeId> contents_of(NodeId made) const;

  bool may_be_fresh(NodeId node);

  const Graph& graph_;
  DemandSolver& coarse_;
  const ContextLimits& limits_;
  absl::flat_hash_map<TypeId, std::uint32_t> varieties_;
  absl::flat_hash_map<CallId, bool> has_many_targets_;

  absl::flat_hash_map<NodeId, Slice> known_;
};

}  // namespace jpta::context
