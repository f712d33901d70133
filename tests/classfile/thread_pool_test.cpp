#include "support/thread_pool.h"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>
#include <vector>

namespace jpta {
namespace {

TEST(ThreadPool, RunsEachIterationOnce) {
  for (const unsigned threads : {0, 1, 4}) {
    ThreadPool pool(threads);
    for (std::size_t count = 0; count < 200; ++count) {
      std::vector<int> runs(count);
      pool.for_each(count, [&](std::size_t i) { ++runs[i]; });
      ASSERT_EQ(runs, std::vector<int>(count, 1));
    }
  }
}

TEST(ThreadPool, RethrowsAndThenStillRunsNestedLoops) {
  ThreadPool pool(4);
  EXPECT_THROW(pool.for_each(100, [](std::size_t) { throw std::runtime_error("stop"); }), std::runtime_error);
  std::atomic<int> runs = 0;
  pool.for_each(10, [&](std::size_t) { pool.for_each(10, [&](std::size_t) { ++runs; }); });
  EXPECT_EQ(runs, 100);
}

}  // namespace
}  // namespace jpta
