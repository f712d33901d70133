// The demand solver's calls, writers and witness paths, held against the naive closure.
#include "cfl/witness.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <vector>

#include "cfl/demand_solver.h"
#include "tests/solvers/naive_closure.h"
#include "tests/solvers/properties.h"

namespace jpta::test {
namespace {

using Search = DemandSolver::Search;
using Cell = std::pair<ObjectId, FieldId>;

std::set<Cell> cells_touched(const Graph& graph, const Closure& closure, AccessId id) {
  const FieldAccess& access = graph.data().accesses[id];
  std::set<Cell> cells;
  for (ObjectId base : closure.nodes[access.base]) {
    graph.for_each_slot(base, access.field, access.is_put, [&](Slot slot) { cells.emplace(base, slot.field); });
  }
  return cells;
}

// Whether a statement of the graph takes a value from the step before to this one.
bool follows(const Graph& graph, const Closure& closure, const PathStep& before, const PathStep& step) {
  const GraphData& data = graph.data();
  if (step.kind == EdgeKind::kAssign) {
    return std::any_of(data.assignments.begin(), data.assignments.end(), [&](const Assignment& assignment) {
      return assignment.from == before.node && assignment.to == step.node && assignment.filter == step.filter;
    });
  }
  if (step.kind == EdgeKind::kPut) {
    return data.accesses[step.access].is_put && data.accesses[step.access].value == before.node;
  }
  if (step.kind == EdgeKind::kGet) {
    if (before.kind != EdgeKind::kPut || data.accesses[step.access].value != step.node) return false;
    const std::set<Cell> read = cells_touched(graph, closure, step.access);
    const std::set<Cell> written = cells_touched(graph, closure, before.access);
    return std::any_of(read.begin(), read.end(), [&](Cell cell) { return written.contains(cell); });
  }
  if (!closure.call_graph.contains({step.call, step.callee})) return false;
  const Call& call = data.calls[step.call];
  const Procedure& callee = data.procedures[step.callee];
  if (step.kind == EdgeKind::kExit) {
    return step.is_thrown ? callee.thrown == before.node && call.thrown == step.node
                          : callee.result == before.node && call.result == step.node;
  }
  for (std::size_t i = 0; i < std::min(call.arguments.size(), callee.parameters.size()); ++i) {
    if (call.arguments[i] == before.node && callee.parameters[i] == step.node) return true;
  }
  return false;
}

void expect_valid(const Graph& graph, const Closure& closure, ObjectId object, const Path& path) {
  ASSERT_FALSE(path.empty());
  EXPECT_EQ(path.front().kind, EdgeKind::kNew);
  const auto made = graph.new_edges(object);
  EXPECT_TRUE(std::any_of(made.begin(), made.end(), [&](const Edge& edge) { return edge.node == path.front().node; }));
  for (std::size_t i = 1; i < path.size(); ++i) {
    EXPECT_TRUE(follows(graph, closure, path[i - 1], path[i])) << "step " << i;
    EXPECT_TRUE(path[i].kind == EdgeKind::kPut || closure.nodes[path[i].node].contains(object)) << "step " << i;
  }
}

class Explaining : public testing::TestWithParam<Search> {};

TEST_P(Explaining, FindsTheCallsThatHold) {
  for_all_graphs([](const Graph& graph, std::uint64_t /*seed*/) {
    std::set<std::pair<CallId, ProcedureId>> from_calls, from_procedures;
    for (CallId call : graph.data().calls.ids()) {
      for (Receivers entry : DemandSolver(graph, {}, GetParam()).targets(call)) from_calls.emplace(call, entry.target);
    }
    for (ProcedureId target : graph.data().procedures.ids()) {
      for (CallId call : DemandSolver(graph, {}, GetParam()).callers(target)) from_procedures.emplace(call, target);
    }
    const Closure closure = naive_closure(graph);
    EXPECT_EQ(from_calls, closure.call_graph);
    EXPECT_EQ(from_procedures, closure.call_graph);
  });
}

TEST_P(Explaining, FindsThePutsThatWriteACell) {
  for_all_graphs([](const Graph& graph, std::uint64_t /*seed*/) {
    const Closure closure = naive_closure(graph);
    for (const auto& [cell, objects] : closure.slots) {
      std::vector<AccessId> puts;
      for (AccessId id : graph.data().accesses.ids()) {
        if (graph.data().accesses[id].is_put && cells_touched(graph, closure, id).contains(cell)) puts.push_back(id);
      }
      EXPECT_EQ(DemandSolver(graph, {}, GetParam()).writers(cell.first, cell.second), puts);
    }
  });
}

TEST_P(Explaining, GivesAValidPathToEveryNodeAndCell) {
  for_all_graphs([](const Graph& graph, std::uint64_t /*seed*/) {
    const Closure closure = naive_closure(graph);
    DemandSolver solver(graph, {}, GetParam());
    for (NodeId node : graph.data().nodes.ids()) {
      const std::vector<Path> paths = witnesses(graph, solver, solver.points_to(node), node);
      ASSERT_EQ(paths.size(), closure.nodes[node].size());
      auto path = paths.begin();
      for (ObjectId object : closure.nodes[node]) {
        ASSERT_NO_FATAL_FAILURE(expect_valid(graph, closure, object, *path));
        EXPECT_EQ(path->back().node, node);
        EXPECT_EQ(path++->size(), witness(graph, solver, object, node).size());
      }
    }
    for (const auto& [cell, objects] : closure.slots) {
      for (ObjectId object : objects) {
        const Path path = witness(graph, solver, object, cell.first, cell.second);
        ASSERT_NO_FATAL_FAILURE(expect_valid(graph, closure, object, path));
        EXPECT_TRUE(cells_touched(graph, closure, path.back().access).contains(cell));
      }
    }
  });
}

INSTANTIATE_TEST_SUITE_P(Searches, Explaining,
                         testing::Values(Search::kCheaperSide, Search::kFromStatements, Search::kFromObjects));

TEST(Witness, TakesTheShortestPathThatNoFilterBlocks) {
  GraphData data;
  const ObjectId object = data.objects.add({data.types.add({})});
  const FilterId nothing = data.filters.add({});
  data.nodes.resize(6, kNone);
  const auto node = id_at<NodeId>;
  data.allocations = {{kNone, object, node(0)}};
  data.assignments = {{kNone, node(0), node(4), nothing}, {kNone, node(0), node(1)}, {kNone, node(1), node(2)},
                      {kNone, node(2), node(4)},          {kNone, node(0), node(3)}, {kNone, node(3), node(4)}};
  const Graph graph(std::move(data));
  DemandSolver solver(graph);

  std::vector<NodeId> holders;
  for (const PathStep& step : witness(graph, solver, object, node(4))) holders.push_back(step.node);
  EXPECT_EQ(holders, (std::vector{node(0), node(3), node(4)}));
  EXPECT_TRUE(witness(graph, solver, object, node(5)).empty());
}

}  // namespace
}  // namespace jpta::test
