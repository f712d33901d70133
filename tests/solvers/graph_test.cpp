#include "pag/graph.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>
#include <set>
#include <tuple>

#include "pag/solving/components.h"
#include "tests/solvers/properties.h"

namespace jpta::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr NodeId kBox{0}, kResult{1}, kCaught{2}, kThis{3}, kReturned{4}, kThrown{5};
constexpr ProcedureId kMain{0}, kGetter{1};
constexpr FieldId kItem{kReservedFields};
constexpr CallId kDirect{0}, kVirtual{1}, kGuarded{2};
constexpr TableId kTable{0};

// main:    box = new Box; result = getter(box); result = box.get(box); box.getter(), if the table allows
// getter:  returned = this.item
GraphData example() {
  GraphData data;
  data.field_count = kReservedFields + 1;
  for (ProcedureId owner : {kMain, kMain, kMain, kGetter, kGetter, kGetter}) data.nodes.add(owner);
  const TypeId unused = data.types.add({});
  const TypeId box = data.types.add({.fields = {{kItem}}});
  data.procedures.add({});
  data.procedures.add({.parameters = {kThis}, .result = kReturned, .thrown = kThrown});
  data.tables.add({{unused, kGetter}, {box, kGetter}});
  data.allocations.push_back({kMain, data.objects.add({.type = box}), kBox});
  data.accesses.add({kGetter, kThis, kItem, kReturned, false});
  data.calls.add({.caller = kMain, .arguments = {kBox}, .result = kResult, .thrown = kCaught, .target = kGetter});
  data.calls.add({.caller = kMain, .arguments = {kBox, kBox}, .result = kResult, .table = kTable});
  data.calls.add({.caller = kMain, .arguments = {kBox}, .target = kGetter, .table = kTable});
  return data;
}

using Described = std::tuple<EdgeKind, NodeId, std::uint32_t>;

std::vector<Described> described(std::span<const Edge> edges) {
  std::vector<Described> result;
  for (const Edge& edge : edges) result.emplace_back(edge.kind, edge.node, edge.label);
  return result;
}

template <typename T>
std::vector<T> listed(std::span<const T> items) {
  return {items.begin(), items.end()};
}

TEST(Graph, MakesEdgesOfDirectCallsOnly) {
  const Graph graph(example());
  EXPECT_EQ(graph.edge_count(), 5);
  EXPECT_THAT(described(graph.out_edges(kBox)), ElementsAre(Described(EdgeKind::kEnter, kThis, 0)));
  EXPECT_THAT(described(graph.in_edges(kResult)), ElementsAre(Described(EdgeKind::kExit, kReturned, 0)));
  EXPECT_THAT(described(graph.in_edges(kCaught)), ElementsAre(Described(EdgeKind::kExit, kThrown, 0)));
}

TEST(Graph, LeadsFromObjectsAndBases) {
  const Graph graph(example());
  EXPECT_THAT(described(graph.new_edges(ObjectId{0})), ElementsAre(Described(EdgeKind::kNew, kBox, 0)));
  EXPECT_THAT(described(graph.in_edges(kBox)), ElementsAre(Described(EdgeKind::kNew, NodeId{kNone}, 0)));
  EXPECT_THAT(described(graph.out_edges(kThis)), ElementsAre(Described(EdgeKind::kGet, kReturned, 0)));
}

TEST(Graph, ListsEachCallTableAndAccessOnce) {
  const Graph graph(example());
  EXPECT_THAT(listed(graph.virtual_calls_at(kBox)), ElementsAre(kVirtual, kGuarded));
  EXPECT_THAT(listed(graph.virtual_calls_at(kResult)), ElementsAre(kVirtual));
  EXPECT_THAT(listed(graph.calls_in(kMain)), ElementsAre(kDirect, kVirtual, kGuarded));
  EXPECT_THAT(listed(graph.calls_naming(kGetter)), ElementsAre(kDirect, kGuarded));
  EXPECT_THAT(listed(graph.calls_through(kTable)), ElementsAre(kVirtual));
  EXPECT_THAT(listed(graph.tables_naming(kGetter)), ElementsAre(kTable));
  EXPECT_THAT(listed(graph.gets_of(kItem)), ElementsAre(AccessId{0}));
  EXPECT_THAT(listed(graph.puts_of(kItem)), IsEmpty());
  EXPECT_EQ(graph.objects_of(TypeId{0}).size(), 0);
  EXPECT_EQ(graph.objects_of(TypeId{1}).size(), 1);
}

TEST(Graph, MayBeEmpty) {
  const Graph graph(GraphData{});
  EXPECT_EQ(graph.edge_count(), 0);
  EXPECT_THAT(listed(graph.calls_in(kNone)), IsEmpty());
}

TEST(Graph, HasAnInverseOfEveryEdge) {
  for_all_graphs([](const Graph& graph, std::uint64_t /*seed*/) {
    std::multiset<std::tuple<NodeId, NodeId, EdgeKind, std::uint32_t>> forward, inverse;
    for (NodeId node : graph.data().nodes.ids()) {
      for (const Edge& edge : graph.out_edges(node)) forward.emplace(node, edge.node, edge.kind, edge.label);
      for (const Edge& edge : graph.in_edges(node)) inverse.emplace(edge.node, node, edge.kind, edge.label);
    }
    for (ObjectId object : graph.data().objects.ids()) {
      for (const Edge& edge : graph.new_edges(object)) forward.emplace(NodeId{kNone}, edge.node, edge.kind, edge.label);
    }
    EXPECT_EQ(forward.size(), graph.edge_count());
    EXPECT_EQ(forward, inverse);
  });
}

TEST(Graph, KeepsItsIdsWhenRestricted) {
  const Graph graph = Graph(example()).restricted_to(IdVector<ProcedureId, bool>(2, false));
  EXPECT_EQ(graph.node_count(), 6);
  EXPECT_EQ(graph.data().calls.size(), 3);
  EXPECT_EQ(graph.edge_count(), 0);
  EXPECT_THAT(listed(graph.gets_of(kItem)), IsEmpty());
  EXPECT_THAT(listed(graph.virtual_calls_at(kBox)), IsEmpty());
}

TEST(Invariants, NameEachItemThatBreaksOne) {
  GraphData data = example();
  EXPECT_THAT(check_invariants(data), IsEmpty());
  data.objects.add({.type = TypeId{0}});
  data.objects.add({.type = TypeId{1}});
  data.tables[kTable].push_back({TypeId{0}, kNone});
  data.assignments.push_back({kMain, NodeId{6}, kNone});
  data.calls[kGuarded].arguments.clear();
  EXPECT_THAT(check_invariants(data),
              ElementsAre("object 2: is apart from the other objects of type 1", "table 0: is not sorted by type",
                          "assignment 0: source 6 does not exist", "assignment 0: has no destination",
                          "call 1: has no target, and neither has an entry of table 0",
                          "call 2: is virtual, but has no receiver"));
}

// For each vertex, a bit for every vertex that it reaches.
std::vector<std::uint64_t> reachability(std::uint32_t count, const std::vector<Arc>& arcs) {
  std::vector<std::uint64_t> reaches(count);
  for (std::uint32_t vertex = 0; vertex < count; ++vertex) reaches[vertex] = std::uint64_t{1} << vertex;
  for (std::uint32_t round = 0; round < count; ++round) {
    for (const auto& [from, to] : arcs) reaches[from] |= reaches[to];
  }
  return reaches;
}

TEST(Components, JoinWhatIsMutuallyReachableInTopologicalOrder) {
  for_all_seeds([](std::uint64_t seed, std::uint32_t size) {
    std::mt19937_64 random(seed);
    const std::uint32_t count = 1 + size / 2;
    std::vector<Arc> arcs(random() % (2 * count));
    for (Arc& arc : arcs) arc = {random() % count, random() % count};
    const std::vector<std::uint32_t> components = topological_components(count, arcs);
    const std::vector<std::uint64_t> reaches = reachability(count, arcs);
    for (const auto& [from, to] : arcs) EXPECT_LE(components[from], components[to]);
    for (std::uint32_t a = 0; a < count; ++a) {
      for (std::uint32_t b = 0; b < a; ++b) EXPECT_EQ(components[a] == components[b], reaches[a] == reaches[b]);
    }
  });
}

TEST(Components, NeedNoDeepStack) {
  constexpr std::uint32_t kLength = 500'000;
  std::vector<Arc> arcs;
  for (std::uint32_t vertex = 1; vertex < kLength; ++vertex) arcs.emplace_back(vertex - 1, vertex);
  EXPECT_EQ(topological_components(kLength, arcs).back(), kLength - 1);
  arcs.emplace_back(kLength - 1, 0);
  EXPECT_EQ(topological_components(kLength, arcs).back(), 0);
}

}  // namespace
}  // namespace jpta::test
