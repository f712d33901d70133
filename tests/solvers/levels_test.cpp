// On random graphs, each level lies within every coarser one that theory puts above it:
//
//   Andersen ⊆ field-based ⊆ the linear field-based search      Andersen ⊆ unification ⊆ types
//   Andersen ⊆ field-insensitive ⊆ types                        field-based ⊆ types
//
// context_test.cpp holds the level with contexts within Andersen's. Small graphs show that no other pair is ordered.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "baseline/andersen.h"
#include "baseline/steensgaard.h"
#include "baseline/type_solver.h"
#include "cfl/demand_solver.h"
#include "cfl/field_based.h"
#include "pag/solving/coarse_heap.h"
#include "tests/solvers/naive_closure.h"
#include "tests/solvers/properties.h"
#include "tests/solvers/random_graph.h"

namespace jpta::test {
namespace {

using Answer = std::vector<ObjectId>;
constexpr auto kWhole = Andersen::Scope::kWholeGraph;

Answer answer_of(Solver& solver, NodeId node) { return solver.sets().objects(solver.points_to(node)); }

void expect_within(const Graph& graph, Solver& fine, Solver& coarse) {
  for (NodeId node : graph.data().nodes.ids()) {
    EXPECT_TRUE(std::ranges::includes(answer_of(coarse, node), answer_of(fine, node))) << "node " << index_of(node);
  }
}

void expect_to_hold(const Closure& closure, Solver& coarse) {
  for (NodeId node : closure.nodes.ids()) {
    EXPECT_TRUE(std::ranges::includes(answer_of(coarse, node), closure.nodes[node])) << "node " << index_of(node);
  }
  for (const auto& [cell, held] : closure.slots) {
    EXPECT_TRUE(std::ranges::includes(coarse.sets().objects(coarse.slot_points_to(cell.first, cell.second)), held))
        << "field " << index_of(cell.second) << " of object " << index_of(cell.first);
  }
}

// Gives about half of the nodes and named fields the narrowest type that is true of them.
DeclaredTypes true_declarations(const Graph& graph, const Closure& closure, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  DeclaredTypes declared(graph);
  const auto maybe_declare = [&](const Closure::Objects& held) -> DeclaredId {
    if (random() % 2 == 0) return kNone;
    std::set<TypeId> types;
    for (ObjectId object : held) types.insert(graph.data().objects[object].type);
    return declared.instances.add({types.begin(), types.end()});
  };
  for (NodeId node : closure.nodes.ids()) declared.nodes[node] = maybe_declare(closure.nodes[node]);
  for (FieldId field : IdRange<FieldId>{kReservedFields, graph.data().field_count}) {
    Closure::Objects held;
    for (const auto& [cell, objects] : closure.slots) {
      if (cell.second == field || cell.second == kUnknownRead) held.insert(objects.begin(), objects.end());
    }
    declared.fields[field] = maybe_declare(held);
  }
  return declared;
}

TEST(Levels, AndersenLiesWithinUnificationAndThatWithinTypes) {
  for_all_graphs([](const Graph& graph, std::uint64_t seed) {
    const Closure andersen = naive_closure(graph);
    const DeclaredTypes declared = true_declarations(graph, andersen, seed);
    TypeSolver types(graph, declared);
    Steensgaard unification(graph, types);
    expect_to_hold(andersen, types);
    expect_to_hold(andersen, unification);
    expect_within(graph, unification, types);
  });
}

TEST(Levels, TheCoarseSolversHoldAndersensAnswerOnARestrictedGraph) {
  for_all_graphs([](const Graph& whole, std::uint64_t) {
    const Closure live = naive_closure(whole, /*only_live=*/true);
    const Graph graph = whole.restricted_to(live.live);
    const DeclaredTypes declared(graph);
    TypeSolver types(graph, declared);
    Steensgaard unification(graph, types);
    expect_to_hold(live, unification);
    EXPECT_EQ(check_invariants(CoarseHeap::field_based(graph).graph().data()), std::vector<std::string>());
  });
}

void expect_between_andersen_and_types(const Graph& graph, const CoarseHeap& heap, const Closure& andersen) {
  EXPECT_EQ(check_invariants(heap.graph().data()), std::vector<std::string>());
  Andersen exhaustive(heap.graph(), kWhole);
  DemandSolver on_demand(heap.graph());
  for (NodeId node : graph.data().nodes.ids()) EXPECT_EQ(answer_of(on_demand, node), answer_of(exhaustive, node));
  expect_to_hold(andersen, exhaustive);
  const DeclaredTypes none(graph);
  TypeSolver types(graph, none);
  expect_within(graph, exhaustive, types);
}

TEST(Levels, BothSolversAgreeOnACoarseHeapAndLieBetweenAndersenAndTypes) {
  for_all_graphs([](const Graph& graph, std::uint64_t seed) {
    const Closure andersen = naive_closure(graph);
    expect_between_andersen_and_types(graph, CoarseHeap::field_based(graph), andersen);
    const DeclaredTypes declared = true_declarations(graph, andersen, seed);
    expect_between_andersen_and_types(graph, CoarseHeap::field_insensitive(graph, declared), andersen);
  });
}

TEST(Levels, FieldBasedLiesWithinTheLinearSearch) {
  for_all_graphs([](const Graph& graph, std::uint64_t) {
    const CoarseHeap heap = CoarseHeap::field_based(graph);
    Andersen solver(heap.graph(), kWhole);
    FieldBased linear(graph);
    for (NodeId node : graph.data().nodes.ids()) {
      EXPECT_TRUE(std::ranges::includes(linear.points_to({&node, 1}), answer_of(solver, node))) << index_of(node);
    }
  });
}

// Containment would hold too easily if unification gave every node all that types do.
TEST(Levels, DifferOnRandomGraphs) {
  std::size_t andersen = 0, unified = 0, typed = 0;
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const Graph graph(random_graph(seed, {}));
    const DeclaredTypes declared(graph);
    Andersen exact(graph, kWhole);
    TypeSolver types(graph, declared);
    Steensgaard unification(graph, types);
    for (NodeId node : graph.data().nodes.ids()) {
      andersen += answer_of(exact, node).size();
      unified += answer_of(unification, node).size();
      typed += answer_of(types, node).size();
    }
  }
  EXPECT_LT(andersen, unified);
  EXPECT_LT(unified, typed);
}

// left = new Box; right = new Box; spare = new Fruit
// left.item = new Fruit (pear); right.item = new Fruit (apple); right.label = new Tag; got = right.item
class TwoBoxes : public testing::Test {
 protected:
  static constexpr NodeId kLeft{0}, kRight{1}, kGot{6};
  static constexpr ObjectId kLeftBox{0}, kRightBox{1}, kApple{2}, kPear{3}, kSpare{4}, kTag{5};
  static constexpr TypeId kFruit{1};
  static constexpr FieldId kItem{kReservedFields}, kLabel{kReservedFields + 1};

  static GraphData program() {
    GraphData data;
    data.nodes.resize(7, kNone);
    data.types.resize(3);
    data.field_count = kReservedFields + 2;
    for (std::uint32_t type : {0, 0, 1, 1, 1, 2}) {
      const ObjectId object = data.objects.add({id_at<TypeId>(type)});
      data.allocations.push_back({kNone, object, node_of(object)});
    }
    data.accesses.add({kNone, kLeft, kItem, node_of(kPear), true});
    data.accesses.add({kNone, kRight, kItem, node_of(kApple), true});
    data.accesses.add({kNone, kRight, kLabel, node_of(kTag), true});
    data.accesses.add({kNone, kRight, kItem, kGot, false});
    return data;
  }
  static NodeId node_of(ObjectId object) { return id_at<NodeId>(index_of(object)); }
  static Answer got_in(const CoarseHeap& heap) {
    DemandSolver solver(heap.graph());
    return answer_of(solver, kGot);
  }
  static Answer got_by_unification(const Graph& graph) {
    const DeclaredTypes none(graph);
    TypeSolver types(graph, none);
    Steensgaard unification(graph, types);
    return answer_of(unification, kGot);
  }
};

TEST_F(TwoBoxes, EachLevelForgetsSomethingElse) {
  const Graph graph(program());
  DeclaredTypes declared(graph);
  EXPECT_EQ(got_in(CoarseHeap::field_based(graph)), (Answer{kApple, kPear}));
  EXPECT_EQ(got_in(CoarseHeap::field_insensitive(graph, declared)), (Answer{kApple, kTag}));
  EXPECT_EQ(got_by_unification(graph), Answer{kApple});

  declared.fields[kItem] = declared.instances.add({kFruit});
  EXPECT_EQ(got_in(CoarseHeap::field_insensitive(graph, declared)), Answer{kApple});
  TypeSolver types(graph, declared);
  EXPECT_EQ(answer_of(types, kGot), (Answer{kApple, kPear, kSpare}));
  EXPECT_EQ(answer_of(types, kLeft), (Answer{kLeftBox, kRightBox}));
}

// either = got; either = spare
TEST_F(TwoBoxes, UnificationLetsAnObjectFlowBackwards) {
  GraphData data = program();
  const NodeId either = data.nodes.add(kNone);
  data.assignments = {{kNone, kGot, either}, {kNone, node_of(kSpare), either}};
  const Graph graph(std::move(data));
  EXPECT_EQ(got_by_unification(graph), (Answer{kApple, kSpare}));
  EXPECT_EQ(got_in(CoarseHeap::field_based(graph)), (Answer{kApple, kPear}));
  EXPECT_EQ(got_in(CoarseHeap::field_insensitive(graph, DeclaredTypes(graph))), (Answer{kApple, kTag}));
}

}  // namespace
}  // namespace jpta::test
