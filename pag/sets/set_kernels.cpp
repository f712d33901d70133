#include "pag/sets/set_kernels.h"

#include <algorithm>
#include <utility>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace jpta {
namespace {

// Operations on one block.
struct Portable {
  static Block either(const Block& a, const Block& b) {
    return {{a.words[0] | b.words[0], a.words[1] | b.words[1], a.words[2] | b.words[2], a.words[3] | b.words[3]}};
  }
  static Block both(const Block& a, const Block& b) { return a & b; }
  static Block without(const Block& a, const Block& b) {
    return {{a.words[0] & ~b.words[0], a.words[1] & ~b.words[1], a.words[2] & ~b.words[2], a.words[3] & ~b.words[3]}};
  }
  static bool includes(const Block& a, const Block& b) { return without(b, a).empty(); }
  static bool overlap(const Block& a, const Block& b) { return !both(a, b).empty(); }
};

// Each loop hashes a block only if it is none of the operands'.

template <typename Bits>
Chunk with_bits(BlockStore& blocks, Chunk chunk, const Block& more) {
  return Bits::includes(blocks[chunk], more) ? chunk : blocks.intern(chunk.key, Bits::either(blocks[chunk], more));
}

template <typename Bits>
Bitmap unite(BlockStore& blocks, Bitmap a, Bitmap b, Chunk* out) {
  Chunk* next = out;
  auto x = a.begin(), y = b.begin();
  while (x != a.end() && y != b.end()) {
    if (*x == *y) {
      *next++ = *x;
      ++x, ++y;
    } else if (x->key == y->key) {
      *next++ = x->size < y->size ? with_bits<Bits>(blocks, *y, blocks[*x]) : with_bits<Bits>(blocks, *x, blocks[*y]);
      ++x, ++y;
    } else {
      *next++ = x->key < y->key ? *x++ : *y++;
    }
  }
  return {out, std::copy(y, b.end(), std::copy(x, a.end(), next))};
}

// Skips the chunks before the key, and says whether the next one has it.
bool skip_to(std::uint32_t key, Bitmap& bitmap) {
  while (!bitmap.empty() && bitmap.front().key < key) bitmap = bitmap.subspan(1);
  return !bitmap.empty() && bitmap.front().key == key;
}

template <typename Bits>
Bitmap subtract(BlockStore& blocks, Bitmap a, Bitmap b, Chunk* out) {
  Chunk* next = out;
  for (const Chunk x : a) {
    if (!skip_to(x.key, b)) {
      *next++ = x;
    } else if (const Chunk y = b.front(); x != y && !Bits::includes(blocks[y], blocks[x])) {
      *next++ = Bits::overlap(blocks[x], blocks[y]) ? blocks.intern(x.key, Bits::without(blocks[x], blocks[y])) : x;
    }
  }
  return {out, next};
}

template <typename Bits>
Bitmap intersect(BlockStore& blocks, Bitmap a, Bitmap b, Chunk* out) {
  Chunk* next = out;
  for (Chunk x : a) {
    if (!skip_to(x.key, b)) continue;
    Chunk y = b.front();
    if (y.size < x.size) std::swap(x, y);
    if (x == y || y.size == kBlockBits || Bits::includes(blocks[y], blocks[x])) {
      *next++ = x;
    } else if (Bits::overlap(blocks[x], blocks[y])) {
      *next++ = blocks.intern(x.key, Bits::both(blocks[x], blocks[y]));
    }
  }
  return {out, next};
}

template <typename Bits>
bool intersects(const BlockStore& blocks, Bitmap a, Bitmap b) {
  return std::any_of(a.begin(), a.end(),
                     [&](Chunk x) { return skip_to(x.key, b) && Bits::overlap(blocks[x], blocks[b.front()]); });
}

template <typename Bits>
void accumulate(const BlockStore& blocks, Bitmap a, BitmapSum& sum) {
  if (a.empty()) return;
  sum.first_key = std::min<std::uint32_t>(sum.first_key, a.front().key);
  sum.last_key = std::max<std::uint32_t>(sum.last_key, a.back().key);
  for (Chunk x : a) {
    Chunk& fullest = sum.fullest[x.key];
    if (x == fullest) continue;
    if (x.size > fullest.size) std::swap(x, fullest);
    if (x.size != 0) sum.others[x.key] = Bits::either(sum.others[x.key], blocks[x]);
  }
}

template <typename Bits>
Bitmap drain(BlockStore& blocks, BitmapSum& sum, Chunk* out) {
  Chunk* next = out;
  for (std::uint32_t key = sum.first_key; key <= sum.last_key; ++key) {
    if (sum.fullest[key].size == 0) continue;
    const Chunk fullest = std::exchange(sum.fullest[key], {});
    *next++ = sum.others[key].empty() ? fullest : with_bits<Bits>(blocks, fullest, std::exchange(sum.others[key], {}));
  }
  sum.first_key = UINT32_MAX;
  sum.last_key = 0;
  return {out, next};
}

#if defined(__x86_64__)

#define JPTA_AVX2 __attribute__((target("avx2,popcnt"), flatten))

struct Avx2 {
  JPTA_AVX2 static Block either(const Block& a, const Block& b) { return store(_mm256_or_si256(load(a), load(b))); }
  JPTA_AVX2 static Block both(const Block& a, const Block& b) { return store(_mm256_and_si256(load(a), load(b))); }
  JPTA_AVX2 static Block without(const Block& a, const Block& b) {
    return store(_mm256_andnot_si256(load(b), load(a)));
  }
  JPTA_AVX2 static bool includes(const Block& a, const Block& b) { return _mm256_testc_si256(load(a), load(b)) != 0; }
  JPTA_AVX2 static bool overlap(const Block& a, const Block& b) { return _mm256_testz_si256(load(a), load(b)) == 0; }

  JPTA_AVX2 static __m256i load(const Block& block) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(&block));
  }
  JPTA_AVX2 static Block store(__m256i bits) {
    Block block;
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(&block), bits);
    return block;
  }
};

// Inlines a whole loop into a function that may use the wider instructions; nothing else in the program does.
template <auto kLoop, typename Result, typename... Arguments>
JPTA_AVX2 Result with_avx2(Arguments... arguments) {
  return kLoop(arguments...);
}

constexpr SetKernels kAvx2Kernels = {with_avx2<unite<Avx2>>,      with_avx2<subtract<Avx2>>,
                                     with_avx2<intersect<Avx2>>,  with_avx2<intersects<Avx2>>,
                                     with_avx2<accumulate<Avx2>>, with_avx2<drain<Avx2>>};

#endif

constexpr SetKernels kPortableKernels = {unite<Portable>,      subtract<Portable>,   intersect<Portable>,
                                         intersects<Portable>, accumulate<Portable>, drain<Portable>};

}  // namespace

const SetKernels& portable_kernels() { return kPortableKernels; }

const SetKernels& fastest_kernels() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt")) return kAvx2Kernels;
#endif
  return kPortableKernels;
}

}  // namespace jpta
