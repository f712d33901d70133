// The analysis that `--solver` and `--fields` choose, on which the ladder stands. It has no contexts. Each of its parts
// is made when a question first needs it, and keeps what it has found for later ones.
//
// Invariant: answers and paths name only what is in the program's own graph, whichever graph is solved.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "baseline/andersen.h"
#include "cfl/demand_solver.h"
#include "cfl/witness.h"
#include "pag/program.h"
#include "query/views/workspace.h"

namespace jpta {
class CoarseHeap;
struct DeclaredTypes;
}  // namespace jpta

namespace jpta::query {

using Cell = std::pair<ObjectId, FieldId>;  // a slot of an object

class BaseSolver {
 public:
  // `searching` is the heartbeat of the demand solvers.
  BaseSolver(Workspace& workspace, const Program& program, Heartbeat searching);
  ~BaseSolver();

  api::Precision level() const;

  // All three are ascending.
  std::vector<ObjectId> points_to(std::span<const NodeId> nodes, std::span<const Cell> cells);
  std::vector<NodeId> nodes_holding(std::span<const ObjectId> ascending_objects);
  std::vector<Cell> cells_holding(std::vector<Cell> candidates, std::span<const ObjectId> ascending_objects);

  // A path for each object, to the first of the nodes and cells that has it. Unification and types follow no paths, so
  // there it is that of the field-sensitive level, and empty for an object that this level does not bring.
  std::vector<Path> witnesses(std::span<const NodeId> nodes, std::span<const Cell> cells,
                              std::span<const ObjectId> ascending_objects);

  DemandSolver& demand_solver();  // these two solve the graph that `--fields` chooses
  Andersen& andersen();
  DemandSolver& field_sensitive();  // on the program's own graph, whatever the options
  std::size_t visited_nodes() const;

 private:
  const DeclaredTypes& declared();
  const CoarseHeap* coarse_heap();  // null if fields are kept apart
  Solver& chosen();
  Solver& types();
  SetId held_by(Solver& solver, Cell cell);
  Path in_own_graph(Path path);

  Workspace& workspace_;
  const Program& program_;
  Heartbeat searching_;
  std::unique_ptr<DeclaredTypes> declared_;
  std::unique_ptr<CoarseHeap> coarse_heap_;
  std::unique_ptr<DemandSolver> field_sensitive_, on_coarse_heap_;
  std::unique_ptr<Andersen> andersen_;
  std::unique_ptr<Solver> types_, steensgaard_;
};

}  // namespace jpta::query
