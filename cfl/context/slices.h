// The part of the graph that a question depends on: its values, and backwards from there every value and heap cell that
// brings them objects, or that decides which puts and calls do. Its size says how much refinement the question can
// afford. Code that the question does not depend on is not in it, and so cannot change the answer.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "cfl/demand_solver.h"

namespace jpta::context {

struct SliceVertex {  // a value, or else a cell
  NodeId node = kNone;
  ObjectId object = kNone;
  FieldId slot = kNone;

  bool operator==(const SliceVertex&) const = default;
  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const SliceVertex& vertex) {
    return Hash::combine(std::move(hash), vertex.node, vertex.object, vertex.slot);
  }
};

// The vertices that hand objects to `to`, some more than once. With `deciders`, also the bases and receivers on the
// way.
std::vector<SliceVertex> sources_of(const Graph& graph, DemandSolver& coarse, SliceVertex to, bool deciders);

// Tells whether slices have at most `most` values. A static field, an exception or a typed field with more than
// `hub_objects` ends a slice, since it is never refined.
//
// Invariant: what it remembers only saves time. A slice that contains a large one is large, and one within a small one
// is small, so the verdict does not depend on earlier questions.
class SliceGauge {
 public:
  SliceGauge(const Graph& graph, DemandSolver& coarse, std::size_t most, std::size_t hub_objects)
      : graph_(graph), coarse_(coarse), most_(most), hub_objects_(hub_objects) {}

  bool is_small(std::span<const SliceVertex> starts);

 private:
  using Vertices = absl::flat_hash_set<SliceVertex>;

  std::optional<Vertices> walk(std::span<const SliceVertex> starts, const Vertices& left_out);  // nothing if large
  bool ends_slice(SliceVertex vertex);

  const Graph& graph_;
  DemandSolver& coarse_;
  std::size_t most_, hub_objects_;
  Vertices small_, large_;  // by their own slices
};

}  // namespace jpta::context
