#include <benchmark/benchmark.h>

#include <random>
#include <string>
#include <vector>

#include "bench/kernels/kernels.h"
#include "pag/sets/set_kernels.h"

namespace jpta::kernels {
namespace {

// About three in four of the keys below `key_count`, each with a block that is half full. No two are alike, which is
// the worst case.
std::vector<Chunk> random_bitmap(BlockStore& blocks, std::uint32_t key_count, std::mt19937_64& random) {
  std::vector<Chunk> bitmap;
  for (std::uint32_t key = 0; key < key_count; ++key) {
    if (random() % 4 != 0) bitmap.push_back(blocks.intern(key, {{random() | 1, random(), random(), random()}}));
  }
  return bitmap;
}

void combine(benchmark::State& state, SetKernels::Binary operation) {
  const auto key_count = static_cast<std::uint32_t>(state.range(0));
  std::mt19937_64 random(key_count);
  BlockStore blocks;
  const std::vector<Chunk> a = random_bitmap(blocks, key_count, random), b = random_bitmap(blocks, key_count, random);
  std::vector<Chunk> out(key_count);
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(operation(blocks, a, b, out.data()));
  state.SetItemsProcessed(state.iterations() * (std::ssize(a) + std::ssize(b)));
}

void add_variant(const std::string& variant, const SetKernels& kernels) {
  const auto add = [&](const std::string& name, SetKernels::Binary operation) {
    benchmark::RegisterBenchmark((name + "/" + variant).c_str(), combine, operation)->Arg(8)->Arg(256);
  };
  add("unite", kernels.unite);
  add("subtract", kernels.subtract);
  add("intersect", kernels.intersect);
}

}  // namespace

void add_set_kernels() {
  add_variant("portable", portable_kernels());
  add_variant("fastest", fastest_kernels());
}

}  // namespace jpta::kernels
