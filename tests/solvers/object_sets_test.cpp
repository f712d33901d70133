#include "pag/sets/object_sets.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <random>
#include <set>

#include "pag/sets/set_kernels.h"
#include "tests/solvers/properties.h"

namespace jpta::test {
namespace {

using ObjectList = std::vector<ObjectId>;

constexpr std::uint32_t kObjectCount = 1500;

Graph graph_of_objects(std::uint32_t count = kObjectCount) {
  GraphData data;
  data.objects.resize(count, {.type = data.types.add({})});
  return Graph(std::move(data));
}

// Runs of neighbours, so that blocks come absent, sparse and full.
ObjectList random_objects(std::mt19937_64& random, std::size_t object_count, std::uint32_t size) {
  std::set<ObjectId> objects;
  for (std::uint64_t runs = random() % (2 + size / 8); runs > 0; --runs) {
    const std::size_t first = random() % object_count;
    const std::size_t length = random() % 8 == 0 ? random() % 600 : 1;
    for (std::size_t i = first; i < std::min(first + length, object_count); ++i) objects.insert(id_at<ObjectId>(i));
  }
  return {objects.begin(), objects.end()};
}

TEST(ObjectSets, AgreeWithTheStandardAlgorithms) {
  const Graph graph = graph_of_objects();
  ObjectSets sets(graph);  // one for all cases, so that its tables grow and its caches collide
  for_all_seeds([&](std::uint64_t seed, std::uint32_t size) {
    std::mt19937_64 random(seed);
    const ObjectList a = random_objects(random, kObjectCount, size);
    const ObjectList b = random_objects(random, kObjectCount, size);
    ObjectList either, both, only_a;
    std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(either));
    std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
    std::set_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(only_a));

    const SetId x = sets.from_sorted(a);
    const SetId y = sets.from_sorted(b);
    EXPECT_EQ(sets.objects(x), a);
    EXPECT_EQ(sets.size(x), a.size());
    EXPECT_EQ(sets.unite(x, y), sets.from_sorted(either));
    EXPECT_EQ(sets.unite(y, x), sets.from_sorted(either));
    EXPECT_EQ(sets.intersect(x, y), sets.from_sorted(both));
    EXPECT_EQ(sets.subtract(x, y), sets.from_sorted(only_a));
    EXPECT_EQ(sets.intersects(x, y), !both.empty());
    EXPECT_EQ(sets.unite(sets.pieces(x)), x);
    EXPECT_EQ(sets.unite(std::array{sets.from_sorted(only_a), y, sets.from_sorted(both), x}), sets.from_sorted(either));
    EXPECT_EQ(sets.unite(std::array{sets.from_sorted(only_a), sets.from_sorted(both), sets.subtract(y, x)}),
              sets.from_sorted(either));
    for (ObjectId object : b) EXPECT_EQ(sets.contains(x, object), std::binary_search(a.begin(), a.end(), object));
  });
}

TEST(ObjectSets, StoreOnlyTheResultOfAWideUnion) {
  const Graph graph = graph_of_objects();
  ObjectSets sets(graph);
  const ObjectList objects = {ObjectId{0}, ObjectId{255}, ObjectId{256}, ObjectId{kObjectCount - 1}};
  std::vector<SetId> operands = {kEmptySet};
  for (ObjectId object : objects) operands.insert(operands.end(), 2, sets.single(object));
  const std::size_t before = sets.set_count();
  EXPECT_EQ(sets.objects(sets.unite(operands)), objects);
  EXPECT_EQ(sets.set_count(), before + 1);
}

TEST(ObjectSets, RememberWideUnionsOfLargeSetsApart) {
  constexpr std::uint32_t kCount = 40 * kBlockBits, kSets = 6;
  const Graph graph = graph_of_objects(kCount);
  ObjectSets sets(graph);
  // The objects whose remainder is one of the mask's bits.
  const auto of_mask = [&](std::uint32_t mask) {
    ObjectList objects;
    for (std::uint32_t i = 0; i < kCount; ++i) {
      if ((mask >> i % kSets & 1) != 0) objects.push_back(id_at<ObjectId>(i));
    }
    return sets.from_sorted(objects);
  };
  for (std::uint32_t turn = 0; turn < 2 << kSets; ++turn) {  // each mask twice
    std::vector<SetId> operands;
    for (std::uint32_t bit = 0; bit < kSets; ++bit) operands.push_back(of_mask(turn & 1 << bit));
    EXPECT_EQ(sets.unite(operands), of_mask(turn));
  }
}

TEST(ObjectSets, FilterByType) {
  for_all_graphs([](const Graph& graph, std::uint64_t seed) {
    const GraphData& data = graph.data();
    std::mt19937_64 random(seed);
    const ObjectList objects = random_objects(random, data.objects.size(), 100);
    ObjectSets sets(graph);
    for (FilterId id : data.filters.ids()) {
      const Filter& filter = data.filters[id];
      ObjectList passing;
      for (ObjectId object : objects) {
        const bool is_listed = std::count(filter.types.begin(), filter.types.end(), data.objects[object].type) > 0;
        if (is_listed != filter.is_complement) passing.push_back(object);
      }
      EXPECT_EQ(sets.objects(sets.filter(sets.from_sorted(objects), id)), passing);
    }
  });
}

TEST(ObjectSets, GroupReceiversByTarget) {
  for_all_graphs([](const Graph& graph, std::uint64_t seed) {
    const GraphData& data = graph.data();
    std::mt19937_64 random(seed);
    const ObjectList objects = random_objects(random, data.objects.size(), 100);
    ObjectSets sets(graph);
    for (TableId table : data.tables.ids()) {
      std::map<ProcedureId, std::set<ObjectId>> by_target;
      for (const Dispatch& entry : data.tables[table]) {
        for (ObjectId object : objects) {
          const TypeId type = data.objects[object].type;
          if (type == entry.type || entry.type == data.types[type].leader) by_target[entry.target].insert(object);
        }
      }
      std::vector<std::pair<ProcedureId, ObjectList>> expected, actual;
      for (const auto& [target, group] : by_target)
        expected.emplace_back(target, ObjectList(group.begin(), group.end()));
      for (const Receivers& group : sets.dispatch(sets.from_sorted(objects), table)) {
        actual.emplace_back(group.target, sets.objects(group.objects));
      }
      EXPECT_EQ(actual, expected);
    }
  });
}

// The results of every kernel, as one list of numbers.
std::vector<std::uint64_t> results_of(const SetKernels& kernels, const ObjectList& first, const ObjectList& second) {
  constexpr std::uint32_t kKeyCount = kObjectCount / kBlockBits + 1;
  BlockStore blocks;
  const auto bitmap_of = [&](const ObjectList& objects) {
    std::map<std::uint32_t, Block> by_key;
    for (ObjectId object : objects) by_key[index_of(object) / kBlockBits].set(index_of(object));
    std::vector<Chunk> chunks;
    chunks.reserve(by_key.size());
    for (const auto& [key, block] : by_key) chunks.push_back(blocks.intern(key, block));
    return chunks;
  };
  const std::vector<Chunk> a = bitmap_of(first), b = bitmap_of(second);

  std::vector<std::uint64_t> results = {kernels.intersects(blocks, a, b) ? 1U : 0U};
  const auto append = [&](Bitmap bitmap) {
    results.push_back(bitmap.size());
    for (const Chunk chunk : bitmap) {
      results.insert(results.end(), {chunk.key, chunk.size});
      results.insert(results.end(), blocks[chunk].words.begin(), blocks[chunk].words.end());
    }
  };
  std::array<Chunk, kKeyCount> out;
  for (SetKernels::Binary kernel : {kernels.unite, kernels.subtract, kernels.intersect}) {
    append(kernel(blocks, a, b, out.data()));
  }
  BitmapSum sum(kKeyCount);
  kernels.accumulate(blocks, a, sum);
  kernels.accumulate(blocks, b, sum);
  append(kernels.drain(blocks, sum, out.data()));
  return results;
}

TEST(SetKernels, ThePortableOnesAgreeWithTheFastest) {
  if (&portable_kernels() == &fastest_kernels()) GTEST_SKIP() << "this processor runs only the portable kernels";
  for_all_seeds([](std::uint64_t seed, std::uint32_t size) {
    std::mt19937_64 random(seed);
    const ObjectList a = random_objects(random, kObjectCount, size);
    const ObjectList b = random_objects(random, kObjectCount, size);
    EXPECT_EQ(results_of(portable_kernels(), a, b), results_of(fastest_kernels(), a, b));
  });
}

}  // namespace
}  // namespace jpta::test
