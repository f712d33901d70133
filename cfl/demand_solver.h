#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "pag/solver.h"

namespace jpta {

class DemandSolver final : public Solver {
 public:
  // A get meets a put, and a call its target, where one object reaches both. The search may start from either side;
  // the answers are the same.
  enum class Search { kCheaperSide, kFromStatements, kFromObjects };

  explicit DemandSolver(const Graph& graph, Heartbeat heartbeat = {}, Search search = Search::kCheaperSide);
  ~DemandSolver() override;

  ObjectSets& sets() override;
  SetId points_to(NodeId node) override;
  SetId slot_points_to(ObjectId object, FieldId slot) override;
  std::size_t visited_nodes() const override;

  struct Reach {
    std::vector<NodeId> nodes;  // ascending
    std::vector<std::pair<ObjectId, FieldId>> slots;
  };
  Reach flows_to(std::span<const ObjectId> objects);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace jpta
