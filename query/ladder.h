// The solvers of one graph, and the choice between them. A question is first answered field-sensitively, and then again
// with contexts and strong updates if its budget allows. Only if time runs out before the first answer does it fall to
// the field-based level. A solver is made when a question first needs it, and keeps what it has found for later ones.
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

#include "baseline/andersen.h"
#include "cfl/context/context_solver.h"
#include "cfl/demand_solver.h"
#include "cfl/field_based.h"
#include "query/workspace.h"

namespace jpta::query {

// The places in the graph that a selector names.
struct Holders {
  std::vector<NodeId> nodes;
  std::vector<std::pair<ObjectId, FieldId>> cells;  // slots of objects
  bool needs_contexts = true;                       // false if only the objects matter, not Held::pieces
  std::vector<context::Piece> bases;                // the contexts in which those objects were made; if empty, any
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

  Ladder(Workspace& workspace, const Graph& graph, Narrow narrow);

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
    auto result = attempt(base_level(), work);
    return result ? std::move(*result) : *attempt(api::Precision::kFieldBased, work);
  }

  // Runs `work()` at one level. Nothing if the question's steps or time run out, which they never do at the last.
  template <typename Work>
  std::optional<std::invoke_result_t<Work>> attempt(api::Precision level, Work work) {
    const Attempt scope(*this, std::max(level, api::Precision::kContextSensitive));  // which includes strong updates
    try {
      stop_if_late();
      return work();
    } catch (const GaveUp&) {
      return std::nullopt;
    }
  }

  bool refines(api::Precision reached) const;  // whether contexts come next, under the options
  api::Precision level() const { return attempted_.value_or(base_level()); }

  // These answer at the level being attempted. Outside an attempt, they answer without contexts and without limits.
  Held points_to(const Holders& holders);
  Held refined_points_to(const Holders& holders);  // with contexts alone, within an attempt at that level
  std::vector<NodeId> nodes_holding(std::span<const ObjectId> ascending_objects);  // ascending; never by contexts
  // A path for each object, to one of the holders. For the two finer levels.
  std::vector<Path> witnesses(const Holders& holders, std::span<const ObjectId> ascending_objects);

  // The objects that one run may have in both, ascending.
  std::vector<ObjectId> shared(const Held& first, const Held& second);
  void add_in_any_context(Held& held, std::span<const ObjectId> ascending_objects);

  DemandSolver& demand_solver();
  Andersen& andersen();
  std::size_t visited_nodes() const;
  std::size_t visited_points() const;

 private:
  struct GaveUp {};

  class Attempt {
   public:
    Attempt(Ladder& ladder, api::Precision level) : ladder_(ladder), outer_(std::exchange(ladder.attempted_, level)) {}
    Attempt(const Attempt&) = delete;
    Attempt& operator=(const Attempt&) = delete;
    ~Attempt() { ladder_.attempted_ = outer_; }

   private:
    Ladder& ladder_;
    std::optional<api::Precision> outer_;
  };

  api::Precision base_level() const;
  bool uses_andersen() const { return workspace_.options.solver == api::SolverKind::kAndersen; }
  void stop_if_late() const;

  Held narrowed_points_to(const Holders& holders);
  context::ContextQuery with_contexts(const Holders& holders);
  std::vector<Path> unmatched_witnesses(const Holders& holders, std::span<const ObjectId> ascending_objects);
  context::ContextSolver& context_solver();
  FieldBased& field_based();

  Workspace& workspace_;
  const Graph& graph_;
  Narrow narrow_;
  std::optional<api::Precision> attempted_;
  std::unique_ptr<DemandSolver> demand_solver_;
  std::unique_ptr<context::ContextSolver> context_solver_;
  std::unique_ptr<FieldBased> field_based_;
  std::unique_ptr<Andersen> andersen_;
};

}  // namespace jpta::query
