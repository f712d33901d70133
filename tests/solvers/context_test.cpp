// On random programs, the levels of the ladder nest: cloning ⊆ contexts ⊆ Andersen ⊆ field-based.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "cfl/context/context_solver.h"
#include "cfl/field_based.h"
#include "tests/solvers/cloning.h"
#include "tests/solvers/naive_closure.h"
#include "tests/solvers/properties.h"

namespace jpta::test {
namespace {

using context::Budget;
using context::ContextLimits;
using context::ContextQuery;
using context::Piece;
using Objects = Closure::Objects;

constexpr std::uint32_t kNoLimit = 1'000'000;

ContextLimits wide_limits() {
  ContextLimits limits;
  limits.hub_objects = limits.gets = limits.most_objects = limits.objects_with_contexts = limits.bases = kNoLimit;
  limits.few_receivers = limits.few_callers = limits.variety = limits.collection_variety = kNoLimit;
  limits.counts_real_callers = true;
  return limits;
}

// The defaults, none, or a mixture that is tight enough to bite on small graphs.
ContextLimits limits_for(std::uint64_t seed) {
  std::mt19937_64 random(~seed);
  const std::uint64_t kind = random() % 4;
  if (kind < 2) return kind == 0 ? ContextLimits{} : wide_limits();
  const auto any = [&] { return random() % 3 == 0 ? kNoLimit : static_cast<std::uint32_t>(1 + random() % 6); };
  ContextLimits limits;
  limits.bits = static_cast<int>(1 + random() % 8);
  limits.hub_objects = any();
  limits.gets = any();
  limits.most_objects = 3 * any();
  limits.objects_with_contexts = any();
  limits.bases = any();
  limits.few_receivers = any();
  limits.few_callers = any();
  limits.short_way = any();
  limits.variety = any();
  limits.collection_variety = any();
  return limits;
}

struct Refiner {
  Refiner(const Graph& graph, ContextLimits limits) : coarse(graph), solver(graph, coarse, limits) {}

  std::vector<Piece> pieces(const ContextQuery& query) {
    Budget budget{UINT64_MAX};
    return solver.points_to(query, budget).value();
  }
  Objects objects(std::span<const Piece> pieces) {
    Objects all;
    for (Piece piece : pieces) {
      for (ObjectId object : coarse.sets().objects(piece.objects)) all.insert(object);
    }
    return all;
  }
  Objects objects(NodeId node) { return objects(pieces({{node}})); }

  // What a get of `field` reads from the objects at `base`, each in its own context.
  Objects objects(const Graph& graph, NodeId base, FieldId field) {
    ContextQuery query;
    for (Piece piece : pieces({{base}})) {
      for (ObjectId object : coarse.sets().objects(piece.objects)) {
        graph.for_each_slot(object, field, false, [&](Slot slot) {
          query.cells.push_back({object, slot.field, piece.context});
        });
      }
    }
    return objects(pieces(query));
  }

  DemandSolver coarse;
  context::ContextSolver solver;
};

// The naive closure is slow, so the cloned program is kept to a few hundred edges.
std::size_t most_clones(const Graph& graph) {
  return 2 + 300 * graph.data().procedures.size() / (graph.edge_count() + 1);
}

// The solution of the cloned program. Its sets hold cloned objects.
struct LowerBound {
  explicit LowerBound(const Graph& original)
      : clones(clone_per_call_string(original.data(), most_clones(original))),
        graph(clones.data),
        closure(naive_closure(graph, /*only_live=*/true)),
        nodes(original.node_count()) {
    for (NodeId clone : clones.original_nodes.ids()) {
      nodes[clones.original_nodes[clone]].insert(closure.nodes[clone].begin(), closure.nodes[clone].end());
    }
  }

  Objects originals(const Objects& cloned) const {
    Objects objects;
    for (ObjectId object : cloned) objects.insert(clones.original_objects[object]);
    return objects;
  }
  Objects read(NodeId base, FieldId field) {
    Objects held;
    for (ObjectId object : nodes[base]) {
      graph.for_each_slot(object, field, false, [&](Slot slot) {
        held.merge(Objects(closure.slots[{object, slot.field}]));
      });
    }
    return held;
  }

  Clones clones;
  Graph graph;
  Closure closure;
  IdVector<NodeId, Objects> nodes;  // by original node, over all its clones
};

void for_all_programs(const std::function<void(const Graph&, std::uint64_t seed)>& property) {
  for_all_seeds(
      [&](std::uint64_t seed, std::uint32_t size) { property(Graph(random_program(seed, 10 + size / 2)), seed); });
}

TEST(Contexts, ASearchForObjectsAloneFindsTheSameOnes) {
  for_all_programs([&](const Graph& graph, std::uint64_t seed) {
    Refiner whole(graph, limits_for(seed));
    Refiner hasty(graph, limits_for(seed));
    for (NodeId node : graph.data().nodes.ids()) {
      ASSERT_EQ(hasty.objects(hasty.pieces({.nodes = {node}, .needs_contexts = false})), whole.objects(node));
    }
  });
}

TEST(Contexts, AnswersLieWithinAndersensAndAreOftenSmaller) {
  std::size_t smaller = 0;
  for_all_programs([&](const Graph& graph, std::uint64_t seed) {
    const Closure andersen = naive_closure(graph);
    Refiner refiner(graph, limits_for(seed));
    for (NodeId node : graph.data().nodes.ids()) {
      const Objects refined = refiner.objects(node);
      EXPECT_TRUE(std::ranges::includes(andersen.nodes[node], refined)) << "node " << index_of(node);
      smaller += refined.size() < andersen.nodes[node].size() ? 1 : 0;
    }
  });
  EXPECT_GT(smaller, 100U);
}

TEST(Contexts, AnswersHoldAllThatCloningFinds) {
  for_all_programs([](const Graph& graph, std::uint64_t seed) {
    LowerBound bound(graph);
    Refiner refiner(graph, limits_for(seed));
    for (NodeId node : graph.data().nodes.ids()) {
      EXPECT_TRUE(std::ranges::includes(refiner.objects(node), bound.originals(bound.nodes[node])))
          << "node " << index_of(node);
      for (FieldId field : {kElement, FieldId{kReservedFields}}) {
        EXPECT_TRUE(
            std::ranges::includes(refiner.objects(graph, node, field), bound.originals(bound.read(node, field))))
            << "field " << index_of(field) << " of node " << index_of(node);
      }
    }
  });
}

TEST(Contexts, ValuesShareAllThatTheirClonesShare) {
  for_all_programs([](const Graph& graph, std::uint64_t seed) {
    const LowerBound bound(graph);
    Refiner refiner(graph, limits_for(seed));
    IdVector<NodeId, std::vector<Piece>> answers;
    for (NodeId node : graph.data().nodes.ids()) answers.add(refiner.pieces({{node}}));
    for (NodeId a : answers.ids()) {
      for (NodeId b : IdRange<NodeId>{0, index_of(a)}) {
        const SetId shared = refiner.solver.shared(answers[a], answers[b]);
        for (ObjectId object : bound.nodes[a]) {
          if (!bound.nodes[b].contains(object)) continue;
          EXPECT_TRUE(refiner.coarse.sets().contains(shared, bound.clones.original_objects[object]))
              << "nodes " << index_of(a) << " and " << index_of(b);
        }
      }
    }
  });
}

TEST(Contexts, FinishedAnswersDoNotDependOnEarlierQueries) {
  for_all_programs([](const Graph& graph, std::uint64_t seed) {
    std::vector<NodeId> nodes;
    IdVector<NodeId, Objects> alone;
    for (NodeId node : graph.data().nodes.ids()) {
      nodes.push_back(node);
      alone.add(Refiner(graph, limits_for(seed)).objects(node));
    }
    std::mt19937_64 random(seed);
    for (const bool has_small_budgets : {false, true}) {
      std::shuffle(nodes.begin(), nodes.end(), random);
      Refiner refiner(graph, limits_for(seed));
      for (NodeId node : nodes) {
        Budget budget{has_small_budgets && random() % 4 != 0 ? random() % 30 : UINT64_MAX};
        const auto pieces = refiner.solver.points_to({{node}}, budget);
        if (!pieces) continue;
        EXPECT_EQ(refiner.objects(*pieces), alone[node]) << "node " << index_of(node);
      }
    }
  });
}

// A return must match the call just before it. Outer calls may be forgotten where recursion or the size of a context
// cuts them off, and so are all calls at a static field, the heap, a throw or a procedure's call of itself.
void expect_calls_to_match(const Graph& graph, const Path& path) {
  // What leads into an opaque object is not refined.
  const auto is_opaque = [](const Type& type) { return type.is_opaque; };
  const auto is_put = [](const PathStep& step) { return step.kind == EdgeKind::kPut; };
  if (std::any_of(graph.data().types.begin(), graph.data().types.end(), is_opaque) && std::ranges::any_of(path, is_put))
    return;
  CallId open = kNone;
  for (const PathStep& step : path) {
    const bool is_recursive = step.call != kNone && graph.data().calls[step.call].caller == step.callee;
    if (step.kind == EdgeKind::kExit && open != kNone && !step.is_thrown && !is_recursive) {
      EXPECT_EQ(step.call, open);
    }
    if (step.call != kNone) open = step.kind == EdgeKind::kEnter && !is_recursive ? step.call : CallId{kNone};
    if (step.node == kNone || graph.data().nodes[step.node] == kNone) open = kNone;
  }
}

TEST(Contexts, WitnessesLeadFromTheSiteToTheValueAndMatchTheirCalls) {
  for_all_programs([](const Graph& graph, std::uint64_t seed) {
    const bool is_unlimited = seed % 2 == 0;  // a limit leaves parts of the graph without contexts
    Refiner refiner(graph, is_unlimited ? wide_limits() : limits_for(seed));
    for (NodeId node : graph.data().nodes.ids()) {
      const Objects answer = refiner.objects(node);
      const std::vector<ObjectId> objects(answer.begin(), answer.end());
      Budget budget{UINT64_MAX};
      const auto paths = refiner.solver.witnesses({{node}}, refiner.coarse.sets().from_sorted(objects), budget).value();
      ASSERT_EQ(paths.size(), objects.size());
      for (std::size_t i = 0; i < paths.size(); ++i) {
        ASSERT_FALSE(paths[i].empty()) << "node " << index_of(node);
        EXPECT_EQ(paths[i].front().kind, EdgeKind::kNew);
        EXPECT_EQ(paths[i].front().node, graph.new_edges(objects[i]).front().node);
        EXPECT_EQ(paths[i].back().node, node);
        if (is_unlimited) expect_calls_to_match(graph, paths[i]);
      }
    }
  });
}

TEST(FieldBased, AnswersHoldAndersens) {
  for_all_graphs([](const Graph& graph, std::uint64_t) {
    const Closure andersen = naive_closure(graph);
    FieldBased solver(graph);
    std::map<ObjectId, std::vector<NodeId>> holders;
    for (NodeId node : graph.data().nodes.ids()) {
      EXPECT_TRUE(std::ranges::includes(solver.points_to({&node, 1}), andersen.nodes[node])) << index_of(node);
      for (ObjectId object : andersen.nodes[node]) holders[object].push_back(node);
    }
    for (const auto& [cell, held] : andersen.slots) {
      EXPECT_TRUE(std::ranges::includes(solver.points_to({}, {&cell.second, 1}), held)) << index_of(cell.second);
    }
    for (const auto& [object, nodes] : holders) {
      EXPECT_TRUE(std::ranges::includes(solver.flows_to({&object, 1}), nodes)) << index_of(object);
    }
  });
}

TEST(Slices, AVerdictDoesNotDependOnEarlierQuestions) {
  std::size_t small = 0, large = 0;
  for_all_programs([&](const Graph& graph, std::uint64_t seed) {
    const std::size_t most = 1 + seed % 8;
    DemandSolver coarse(graph);
    context::SliceGauge shared(graph, coarse, most, kNoLimit);
    for (NodeId node : graph.data().nodes.ids()) {
      const context::SliceVertex start[] = {{node}};
      const bool is_small = context::SliceGauge(graph, coarse, most, kNoLimit).is_small(start);
      EXPECT_EQ(shared.is_small(start), is_small) << index_of(node);
      ++(is_small ? small : large);
    }
  });
  EXPECT_GT(small, 0U);
  EXPECT_GT(large, 0U);
}

// left = new Box; right = new Box; left.item = new Apple; right.label = new Tag; got = right.item
TEST(FieldBased, IgnoresBasesButKeepsFieldsApart) {
  constexpr NodeId kLeft{0}, kRight{1}, kFruit{2}, kText{3}, kGot{4};
  constexpr ObjectId kApple{2}, kTag{3};
  constexpr FieldId kItem{kReservedFields}, kLabel{kReservedFields + 1};
  GraphData data;
  data.nodes.resize(5, kNone);
  data.objects.resize(4, {data.types.add({})});
  data.field_count = kReservedFields + 2;
  data.allocations = {
      {kNone, ObjectId{0}, kLeft}, {kNone, ObjectId{1}, kRight}, {kNone, kApple, kFruit}, {kNone, kTag, kText}};
  data.accesses.add({kNone, kLeft, kItem, kFruit, true});
  data.accesses.add({kNone, kRight, kLabel, kText, true});
  data.accesses.add({kNone, kRight, kItem, kGot, false});
  const Graph graph(std::move(data));
  FieldBased solver(graph);
  EXPECT_EQ(solver.points_to({&kGot, 1}), std::vector{kApple});
  EXPECT_EQ(solver.flows_to({&kApple, 1}), (std::vector{kFruit, kGot}));
  EXPECT_EQ(solver.flows_to({&kTag, 1}), std::vector{kText});
}

}  // namespace
}  // namespace jpta::test
