#include <benchmark/benchmark.h>

#include <random>
#include <string>
#include <vector>

#include "bench/kernels/kernels.h"
#include "pag/set_kernels.h"

namespace jpta::kernels {
namespace {

struct OwnedBitmap {
  std::vector<std::uint32_t> keys;
  std::vector<Block> blocks;

  Bitmap view() const { return {keys.data(), blocks.data(), static_cast<std::uint32_t>(keys.size())}; }
};

// About three in four of the keys below `key_count`, each with a block that is half full.
OwnedBitmap random_bitmap(std::uint32_t key_count, std::mt19937_64& random) {
  OwnedBitmap bitmap;
  for (std::uint32_t key = 0; key < key_count; ++key) {
    if (random() % 4 == 0) continue;
    bitmap.keys.push_back(key);
    bitmap.blocks.push_back({{random() | 1, random(), random(), random()}});
  }
  return bitmap;
}

void combine(benchmark::State& state, SetKernels::Binary operation) {
  const auto key_count = static_cast<std::uint32_t>(state.range(0));
  std::mt19937_64 random(key_count);
  const OwnedBitmap a = random_bitmap(key_count, random), b = random_bitmap(key_count, random);
  std::vector<std::uint32_t> keys(key_count);
  std::vector<Block> blocks(key_count);
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(operation(a.view(), b.view(), {keys.data(), blocks.data()}));
  }
  state.SetItemsProcessed(state.iterations() * (std::ssize(a.blocks) + std::ssize(b.blocks)));
}

void count(benchmark::State& state, const SetKernels* kernels) {
  const auto key_count = static_cast<std::uint32_t>(state.range(0));
  std::mt19937_64 random(key_count);
  const OwnedBitmap bitmap = random_bitmap(key_count, random);
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(kernels->count(bitmap.view()));
  state.SetItemsProcessed(state.iterations() * std::ssize(bitmap.blocks));
}

void add_variant(const std::string& variant, const SetKernels& kernels) {
  const auto add = [&](const std::string& name, auto function, auto argument) {
    benchmark::RegisterBenchmark((name + "/" + variant).c_str(), function, argument)->Arg(8)->Arg(256);
  };
  add("unite", combine, kernels.unite);
  add("subtract", combine, kernels.subtract);
  add("intersect", combine, kernels.intersect);
  add("count", count, &kernels);
}

}  // namespace

void add_set_kernels() {
  add_variant("portable", portable_kernels());
  add_variant("fastest", fastest_kernels());
}

}  // namespace jpta::kernels
