// The levels of precision on one graph, and the choice between them. A question is first answered by the base solver,
// which by default is field-sensitive, and then again with contexts and strong updates if its budget allows. Only if
// time runs out before the first answer does it fall to the linear field-based search.
//
// Invariant: every level is safe, and an attempt that is cut short leaves nothing in the answer.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "cfl/context/context_solver.h"
#include "cfl/demand_solver.h"
#include "cfl/field_based.h"
#include "query/views/base_solver.h"
#include "query/views/workspace.h"

namespace jpta::query {

// The places in the graph that a selector names.
struct Holders {
  std::vector<NodeId> nodes;
  std::vector<Cell> cells;
  bool needs_contexts = true;         // false if only the objects matter, not Held::pieces
  std::vector<context::Piece> bases;  // the contexts in which those objects were made; if empty, any
};

struct Held {
  std::vector<ObjectId> objects;  // ascending
  api::Precision precision = api::Precision::kFieldSensitive;
  std::vector<context::Piece> pieces;  // the same objects with their contexts, if context-sensitive
};

class Ladder {
 public:
  // Applies strong updates to a context-sensitive answer.
  using Narrow = std::function<void(std::span<const NodeId> nodes, Held& held)>;

  Ladder(Workspace& workspace, const Program& program, Narrow narrow);

  // The result of `work()` at the finest level that finishes. It has a `precision`.
  template <typename Work>
  auto climb(Work work) {
    auto coarse = without_contexts(work);
    if (!refines(coarse.precision)) return coarse;
    auto fine = attempt(api::Precision::kContextSensitive, work);
    return std::move(fine ? *fine : coarse);
  }

  template <typename Work>
  auto without_contexts(Work work) {
    auto result = attempt(base_.level(), work);
    if (result) return std::move(*result);
    const Attempt scope(*this, {api::Precision::kFieldBased, /*is_last_resort=*/true});
    return work();
  }

  // Runs `work()` at the base level, or with contexts. Nothing if the question's steps or time run out.
  template <typename Work>
  std::optional<std::invoke_result_t<Work>> attempt(api::Precision level, Work work) {
    const Attempt scope(*this, {std::max(level, api::Precision::kContextSensitive)});  // with strong updates
    try {
      stop_if_late();
      return work();
    } catch (const GaveUp&) {
      return std::nullopt;
    }
  }

  bool refines(api::Precision reached) const;  // whether contexts come next, under the options
  api::Precision level() const { return attempted_ ? attempted_->level : base_.level(); }

  // These answer at the level being attempted. Outside an attempt, they answer without contexts and without limits.
  Held points_to(const Holders& holders);
  Held refined_points_to(const Holders& holders);  // with contexts alone, within an attempt at that level
  std::vector<NodeId> nodes_holding(std::span<const ObjectId> ascending_objects);  // ascending; never by contexts
  std::vector<Cell> cells_holding(std::vector<Cell> candidates, std::span<const ObjectId> ascending_objects);  // too
  // A path for each object, to one of the holders. The last resort has none.
  std::vector<Path> witnesses(const Holders& holders, std::span<const ObjectId> ascending_objects);

  // The objects that one run may have in both, ascending.
  std::vector<ObjectId> shared(const Held& first, const Held& second);
  void add_in_any_context(Held& held, std::span<const ObjectId> ascending_objects);
  void keep_only(Held& held, std::vector<ObjectId> ascending_objects);  // which are among its own

  BaseSolver& base() { return base_; }
  DemandSolver& demand_solver() { return base_.field_sensitive(); }
  std::size_t visited_nodes() const { return base_.visited_nodes(); }
  std::size_t visited_points() const;

 private:
  struct GaveUp {};
  struct Rung {
    api::Precision level;
    bool is_last_resort = false;  // the linear search, which is never cut short
  };

  class Attempt {
   public:
    Attempt(Ladder& ladder, Rung rung) : ladder_(ladder), outer_(std::exchange(ladder.attempted_, rung)) {}
    Attempt(const Attempt&) = delete;
    Attempt& operator=(const Attempt&) = delete;
    ~Attempt() { ladder_.attempted_ = outer_; }

   private:
    Ladder& ladder_;
    std::optional<Rung> outer_;
  };

  bool is_on_demand() const { return workspace_.options.solver == api::SolverKind::kCfl; }
  bool is_last_resort() const { return attempted_ && attempted_->is_last_resort; }
  void stop_if_late() const;

  Held narrowed_points_to(const Holders& holders);
  context::ContextQuery with_contexts(const Holders& holders);
  context::ContextSolver& context_solver();
  FieldBased& field_based();

  Workspace& workspace_;
  const Graph& graph_;
  Narrow narrow_;
  std::optional<Rung> attempted_;
  BaseSolver base_;
  std::unique_ptr<context::ContextSolver> context_solver_;
  std::unique_ptr<FieldBased> field_based_;
};

}  // namespace jpta::query
