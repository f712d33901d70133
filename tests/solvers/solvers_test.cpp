// The two solvers and the naive closure give the same answers on random graphs.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <stdexcept>

#include "baseline/andersen.h"
#include "cfl/demand_solver.h"
#include "tests/solvers/naive_closure.h"
#include "tests/solvers/properties.h"
#include "tests/solvers/random_graph.h"

namespace jpta::test {
namespace {

using SlotKey = std::pair<ObjectId, FieldId>;
using Question = std::function<void()>;

std::vector<ObjectId> sorted(const Closure::Objects& objects) { return {objects.begin(), objects.end()}; }

std::vector<ObjectId> allocated_objects(const Graph& graph) {
  Closure::Objects objects;
  for (const Allocation& allocation : graph.data().allocations) objects.insert(allocation.object);
  return sorted(objects);
}

// Every slot of every allocated object, whether or not a statement touches it.
std::set<SlotKey> all_slots(const Graph& graph) {
  std::set<SlotKey> slots;
  for (ObjectId object : allocated_objects(graph)) {
    for (FieldId field : IdRange<FieldId>{0, graph.data().field_count}) {
      graph.for_each_slot(object, field, true, [&](Slot slot) { slots.emplace(object, slot.field); });
    }
  }
  return slots;
}

std::vector<Question> points_to_questions(const Graph& graph, Solver& solver, const Closure& expected) {
  std::vector<Question> questions;
  for (NodeId node : graph.data().nodes.ids()) {
    questions.emplace_back([&, node] {
      EXPECT_EQ(solver.sets().objects(solver.points_to(node)), sorted(expected.nodes[node]))
          << "node " << index_of(node);
    });
  }
  for (SlotKey slot : all_slots(graph)) {
    questions.emplace_back([&, slot] {
      const auto found = expected.slots.find(slot);
      EXPECT_EQ(solver.sets().objects(solver.slot_points_to(slot.first, slot.second)),
                found == expected.slots.end() ? std::vector<ObjectId>() : sorted(found->second))
          << "field " << index_of(slot.second) << " of object " << index_of(slot.first);
    });
  }
  return questions;
}

void expect_flows(DemandSolver& solver, const std::vector<ObjectId>& sources, const Closure& expected) {
  const auto is_reached = [&](const Closure::Objects& held) {
    return std::any_of(sources.begin(), sources.end(), [&](ObjectId object) { return held.contains(object); });
  };
  DemandSolver::Reach wanted;
  for (NodeId node : expected.nodes.ids()) {
    if (is_reached(expected.nodes[node])) wanted.nodes.push_back(node);
  }
  for (const auto& [slot, held] : expected.slots) {
    if (is_reached(held)) wanted.slots.push_back(slot);
  }
  DemandSolver::Reach reach = solver.flows_to(sources);
  std::sort(reach.slots.begin(), reach.slots.end());
  EXPECT_EQ(reach.nodes, wanted.nodes) << "from object " << index_of(sources.front());
  EXPECT_EQ(reach.slots, wanted.slots) << "from object " << index_of(sources.front());
}

// About each object, and about each with its predecessor.
std::vector<Question> flows_to_questions(const Graph& graph, DemandSolver& solver, const Closure& expected) {
  std::vector<Question> questions;
  const std::vector<ObjectId> objects = allocated_objects(graph);
  for (std::size_t i = 0; i < objects.size(); ++i) {
    questions.emplace_back([&, one = objects[i]] { expect_flows(solver, {one}, expected); });
    if (i == 0) continue;
    questions.emplace_back([&, a = objects[i - 1], b = objects[i]] { expect_flows(solver, {a, b}, expected); });
  }
  return questions;
}

std::vector<Question> all_questions(const Graph& graph, DemandSolver& solver, const Closure& expected) {
  std::vector<Question> questions = points_to_questions(graph, solver, expected);
  for (Question& question : flows_to_questions(graph, solver, expected)) questions.push_back(std::move(question));
  return questions;
}

void expect_solution(const Graph& graph, Solver& solver, const Closure& expected) {
  for (const Question& ask : points_to_questions(graph, solver, expected)) ask();
}

TEST(RandomGraphs, KeepTheInvariants) {
  for_all_graphs([](const Graph& graph, std::uint64_t /*seed*/) {
    EXPECT_EQ(check_invariants(graph.data()), std::vector<std::string>());
  });
}

// Solvers would agree too easily on graphs in which nothing flows, or everything does.
TEST(RandomGraphs, AreNeitherEmptyNorSaturated) {
  std::size_t facts = 0, possible = 0, filled_slots = 0, virtual_edges = 0;
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const Graph graph(random_graph(seed, {.statements = 100}));
    const Closure closure = naive_closure(graph);
    possible += graph.node_count() * allocated_objects(graph).size();
    for (const Closure::Objects& held : closure.nodes) facts += held.size();
    for (const auto& [slot, held] : closure.slots) filled_slots += held.empty() ? 0 : 1;
    for (const auto& [call, target] : closure.call_graph)
      virtual_edges += graph.data().calls[call].is_virtual() ? 1 : 0;
  }
  EXPECT_GT(facts, possible / 20);
  EXPECT_LT(facts, possible / 2);
  EXPECT_GT(filled_slots, 250);
  EXPECT_GT(virtual_edges, 250);
}

TEST(Andersen, EqualsTheNaiveClosure) {
  for_all_graphs([](const Graph& graph, std::uint64_t /*seed*/) {
    Andersen solver(graph, Andersen::Scope::kWholeGraph);
    expect_solution(graph, solver, naive_closure(graph));
  });
}

TEST(Andersen, FindsTheLiveProcedures) {
  for_all_graphs([](const Graph& graph, std::uint64_t /*seed*/) {
    const Closure expected = naive_closure(graph, /*only_live=*/true);
    Andersen solver(graph, Andersen::Scope::kLiveProcedures);
    expect_solution(graph, solver, expected);
    for (ProcedureId procedure : graph.data().procedures.ids()) {
      EXPECT_EQ(solver.live_procedures()[procedure], expected.live[procedure]) << "procedure " << index_of(procedure);
    }
  });
}

TEST(Andersen, SolvesTheRestrictedGraphAsItsLiveProcedures) {
  for_all_graphs([](const Graph& graph, std::uint64_t /*seed*/) {
    const Closure expected = naive_closure(graph, /*only_live=*/true);
    const Graph restricted = graph.restricted_to(expected.live);
    EXPECT_EQ(check_invariants(restricted.data()), std::vector<std::string>());
    Andersen solver(restricted, Andersen::Scope::kWholeGraph);
    expect_solution(graph, solver, expected);
  });
}

TEST(Andersen, StopsWhenTheHeartbeatThrows) {
  const Graph graph(random_graph(1, {}));
  EXPECT_THROW(Andersen(graph, Andersen::Scope::kWholeGraph, [] { throw std::runtime_error("stop"); }),
               std::runtime_error);
}

class Demand : public testing::TestWithParam<DemandSolver::Search> {};

TEST_P(Demand, EqualsTheNaiveClosureInAnyOrder) {
  for_all_graphs([](const Graph& graph, std::uint64_t seed) {
    const Closure expected = naive_closure(graph);
    DemandSolver solver(graph, {}, GetParam());
    std::vector<Question> questions = all_questions(graph, solver, expected);
    std::shuffle(questions.begin(), questions.end(), std::mt19937_64(seed));
    for (const Question& ask : questions) ask();
  });
}

// What earlier questions left behind could hide what a question fails to ask for itself.
TEST_P(Demand, EqualsTheNaiveClosureOnTheFirstQuestion) {
  for_all_graphs([](const Graph& graph, std::uint64_t seed) {
    const Closure expected = naive_closure(graph);
    std::mt19937_64 random(seed);
    for (int i = 0; i < 4; ++i) {
      DemandSolver solver(graph, {}, GetParam());
      const auto questions =
          i == 0 ? flows_to_questions(graph, solver, expected) : points_to_questions(graph, solver, expected);
      if (!questions.empty()) questions[random() % questions.size()]();
    }
  });
}

TEST_P(Demand, AnswersOnARestrictedGraph) {
  for_all_graphs([](const Graph& graph, std::uint64_t seed) {
    const Closure expected = naive_closure(graph, /*only_live=*/true);
    const Graph restricted = graph.restricted_to(expected.live);
    DemandSolver solver(restricted, {}, GetParam());
    std::vector<Question> questions = all_questions(graph, solver, expected);
    std::shuffle(questions.begin(), questions.end(), std::mt19937_64(seed));
    for (const Question& ask : questions) ask();
  });
}

TEST_P(Demand, EqualsAndersenOnGraphsTooLargeForTheNaiveClosure) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Graph graph(random_graph(seed, {.statements = 4000, .padding = 3, .is_scoped = seed % 2 == 0}));
    Andersen baseline(graph, Andersen::Scope::kWholeGraph);
    DemandSolver solver(graph, {}, GetParam());
    std::vector<NodeId> nodes;
    for (NodeId node : graph.data().nodes.ids()) nodes.push_back(node);
    std::shuffle(nodes.begin(), nodes.end(), std::mt19937_64(seed));
    for (NodeId node : nodes) {
      ASSERT_EQ(solver.sets().objects(solver.points_to(node)), baseline.sets().objects(baseline.points_to(node)))
          << "seed " << seed << ", node " << index_of(node);
    }
  }
}

std::string name_of(const testing::TestParamInfo<DemandSolver::Search>& info) {
  if (info.param == DemandSolver::Search::kCheaperSide) return "CheaperSide";
  return info.param == DemandSolver::Search::kFromStatements ? "FromStatements" : "FromObjects";
}

INSTANTIATE_TEST_SUITE_P(Searches, Demand,
                         testing::Values(DemandSolver::Search::kCheaperSide, DemandSolver::Search::kFromStatements,
                                         DemandSolver::Search::kFromObjects),
                         name_of);

}  // namespace
}  // namespace jpta::test
