// How the demand solver searches: how far, from which side, and what an interruption leaves behind.
#include <gtest/gtest.h>

#include <random>

#include "baseline/andersen.h"
#include "cfl/demand_solver.h"
#include "tests/solvers/random_graph.h"

namespace jpta::test {
namespace {

struct Interrupted {};

// `count` copies of: array = new; value = new; array[0] = value; result = array[0]. The last node is a result.
Graph separate_arrays(std::size_t count) {
  GraphData data;
  const TypeId type = data.types.add({.is_array = true});
  for (std::size_t i = 0; i < count; ++i) {
    const NodeId array = data.nodes.add(kNone);
    const NodeId value = data.nodes.add(kNone);
    data.allocations.push_back({kNone, data.objects.add({type}), array});
    data.allocations.push_back({kNone, data.objects.add({type}), value});
    data.accesses.add({kNone, array, kElement, value, /*is_put=*/true});
    data.accesses.add({kNone, array, kElement, data.nodes.add(kNone), /*is_put=*/false});
  }
  return Graph(std::move(data));
}

TEST(AliasSearch, FollowsOneArrayRatherThanEveryStore) {
  const Graph graph = separate_arrays(1000);
  DemandSolver solver(graph);
  EXPECT_EQ(solver.points_to(id_at<NodeId>(2999)), solver.sets().single(id_at<ObjectId>(1999)));
  EXPECT_EQ(solver.visited_nodes(), 3U);
}

// Unused nodes put off the point at which the search stops tracking objects, so that it falls between queries.
TEST(AliasSearch, MayChangeSidesAtAnyTime) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    GraphData data = random_graph(seed, {.statements = 600, .is_scoped = seed % 2 == 0});
    const std::size_t used = data.nodes.size();
    data.nodes.resize(used * (1 + seed), kNone);
    const Graph graph(std::move(data));
    Andersen baseline(graph, Andersen::Scope::kWholeGraph);
    DemandSolver solver(graph);
    std::mt19937_64 random(seed);
    for (std::size_t i = 0; i < used; ++i) {
      const auto node = id_at<NodeId>(random() % used);
      ASSERT_EQ(solver.sets().objects(solver.points_to(node)), baseline.sets().objects(baseline.points_to(node)))
          << "seed " << seed << ", node " << index_of(node);
    }
  }
}

TEST(AliasSearch, FinishesInterruptedWorkInTheNextQuery) {
  const Graph graph(random_graph(1, {.statements = 4000}));
  Andersen baseline(graph, Andersen::Scope::kWholeGraph);
  DemandSolver solver(graph, [] { throw Interrupted{}; });
  int interruptions = 0;
  for (NodeId node : graph.data().nodes.ids()) {
    for (SetId answer = kNone; answer == kNone;) {
      try {
        answer = solver.points_to(node);
        ASSERT_EQ(solver.sets().objects(answer), baseline.sets().objects(baseline.points_to(node)));
      } catch (Interrupted) {
        ++interruptions;
      }
    }
  }
  EXPECT_GT(interruptions, 2);
}

}  // namespace
}  // namespace jpta::test
