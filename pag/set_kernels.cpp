#include "pag/set_kernels.h"

#include <bit>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace jpta {
namespace {

// Operations on one block. Those that can clear bits return whether any is left.
struct Portable {
  static void unite(const Block& a, const Block& b, Block& out) {
    for (int i = 0; i < 4; ++i) out.words[i] = a.words[i] | b.words[i];
  }
  static bool subtract(const Block& a, const Block& b, Block& out) {
    for (int i = 0; i < 4; ++i) out.words[i] = a.words[i] & ~b.words[i];
    return !out.empty();
  }
  static bool intersect(const Block& a, const Block& b, Block& out) {
    out = a & b;
    return !out.empty();
  }
};

template <typename Blocks>
Bitmap unite(const Bitmap& a, const Bitmap& b, BitmapBuffer out) {
  std::uint32_t i = 0, j = 0, length = 0;
  // A block that only one side has is united with itself.
  const auto emit = [&](std::uint32_t key, const Block& x, const Block& y) {
    out.keys[length] = key;
    Blocks::unite(x, y, out.blocks[length++]);
  };
  while (i < a.length && j < b.length) {
    if (a.keys[i] == b.keys[j]) {
      emit(a.keys[i], a.blocks[i], b.blocks[j]);
      ++i, ++j;
    } else if (a.keys[i] < b.keys[j]) {
      emit(a.keys[i], a.blocks[i], a.blocks[i]);
      ++i;
    } else {
      emit(b.keys[j], b.blocks[j], b.blocks[j]);
      ++j;
    }
  }
  for (; i < a.length; ++i) emit(a.keys[i], a.blocks[i], a.blocks[i]);
  for (; j < b.length; ++j) emit(b.keys[j], b.blocks[j], b.blocks[j]);
  return {out.keys, out.blocks, length};
}

template <typename Blocks>
Bitmap subtract(const Bitmap& a, const Bitmap& b, BitmapBuffer out) {
  static constexpr Block kNothing;
  std::uint32_t length = 0;
  for (std::uint32_t i = 0, j = 0; i < a.length; ++i) {
    while (j < b.length && b.keys[j] < a.keys[i]) ++j;
    const Block& removed = j < b.length && b.keys[j] == a.keys[i] ? b.blocks[j] : kNothing;
    out.keys[length] = a.keys[i];
    length += Blocks::subtract(a.blocks[i], removed, out.blocks[length]) ? 1 : 0;
  }
  return {out.keys, out.blocks, length};
}

template <typename Blocks>
Bitmap intersect(const Bitmap& a, const Bitmap& b, BitmapBuffer out) {
  std::uint32_t length = 0;
  for (std::uint32_t i = 0, j = 0; i < a.length; ++i) {
    while (j < b.length && b.keys[j] < a.keys[i]) ++j;
    if (j == b.length) break;
    if (b.keys[j] != a.keys[i]) continue;
    out.keys[length] = a.keys[i];
    length += Blocks::intersect(a.blocks[i], b.blocks[j], out.blocks[length]) ? 1 : 0;
  }
  return {out.keys, out.blocks, length};
}

template <typename Blocks>
bool intersects(const Bitmap& a, const Bitmap& b) {
  Block shared;
  for (std::uint32_t i = 0, j = 0; i < a.length; ++i) {
    while (j < b.length && b.keys[j] < a.keys[i]) ++j;
    if (j == b.length) break;
    if (b.keys[j] == a.keys[i] && Blocks::intersect(a.blocks[i], b.blocks[j], shared)) return true;
  }
  return false;
}

template <typename Blocks>
void accumulate(const Bitmap& a, Block* by_key) {
  for (std::uint32_t i = 0; i < a.length; ++i) Blocks::unite(by_key[a.keys[i]], a.blocks[i], by_key[a.keys[i]]);
}

std::uint32_t count(const Bitmap& a) {
  std::uint32_t total = 0;
  for (std::uint32_t i = 0; i < a.length; ++i) {
    for (std::uint64_t word : a.blocks[i].words) total += static_cast<std::uint32_t>(std::popcount(word));
  }
  return total;
}

#if defined(__x86_64__)

#define JPTA_AVX2 __attribute__((target("avx2,popcnt"), flatten))

struct Avx2 {
  JPTA_AVX2 static void unite(const Block& a, const Block& b, Block& out) {
    store(_mm256_or_si256(load(a), load(b)), out);
  }
  JPTA_AVX2 static bool subtract(const Block& a, const Block& b, Block& out) {
    return store(_mm256_andnot_si256(load(b), load(a)), out);
  }
  JPTA_AVX2 static bool intersect(const Block& a, const Block& b, Block& out) {
    return store(_mm256_and_si256(load(a), load(b)), out);
  }

  JPTA_AVX2 static __m256i load(const Block& block) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(&block));
  }
  JPTA_AVX2 static bool store(__m256i bits, Block& out) {
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(&out), bits);
    return _mm256_testz_si256(bits, bits) == 0;
  }
};

// Inlines a whole loop into a function that may use the wider instructions; nothing else in the program does.
template <auto kLoop, typename Result, typename... Arguments>
JPTA_AVX2 Result with_avx2(Arguments... arguments) {
  return kLoop(arguments...);
}

constexpr SetKernels kAvx2Kernels = {with_avx2<unite<Avx2>>,      with_avx2<subtract<Avx2>>,
                                     with_avx2<intersect<Avx2>>,  with_avx2<intersects<Avx2>>,
                                     with_avx2<accumulate<Avx2>>, with_avx2<count>};

#endif

constexpr SetKernels kPortableKernels = {unite<Portable>,      subtract<Portable>,   intersect<Portable>,
                                         intersects<Portable>, accumulate<Portable>, count};

}  // namespace

const SetKernels& portable_kernels() { return kPortableKernels; }

const SetKernels& fastest_kernels() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt")) return kAvx2Kernels;
#endif
  return kPortableKernels;
}

}  // namespace jpta
