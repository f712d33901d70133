#include "support/thread_pool.h"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>
#include <vector>

#include "support/background.h"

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

TEST(Background, RunsJobsInOrder) {
  std::vector<int> order, expected;
  Background background(2);
  for (int i = 0; i < 500; ++i) {
    expected.push_back(i);
    background.add([&order, i] { order.push_back(i); });
  }
  background.wait();
  EXPECT_EQ(order, expected);
}

TEST(Background, RunsNothingAfterAFailure) {
  bool has_run = false;
  Background background(2);
  background.add([] { throw std::runtime_error("disk full"); });
  EXPECT_THROW(background.wait(), std::runtime_error);
  EXPECT_THROW(background.add([&] { has_run = true; }), std::runtime_error);
  EXPECT_FALSE(has_run);
}

}  // namespace
}  // namespace jpta
