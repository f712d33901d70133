// What every context-insensitive solver answers, so that one can be checked against another.
#pragma once

#include <cstddef>
#include <functional>

#include "pag/graph.h"
#include "pag/sets/object_sets.h"

namespace jpta {

// Called now and then during long work, to show progress. It may throw to stop the work.
using Heartbeat = std::function<void()>;

class Solver {
 public:
  virtual ~Solver() = default;

  virtual ObjectSets& sets() = 0;
  virtual SetId points_to(NodeId node) = 0;
  virtual SetId slot_points_to(ObjectId object, FieldId slot) = 0;  // a slot that Graph::for_each_slot gives
  virtual std::size_t visited_nodes() const = 0;
};

}  // namespace jpta
