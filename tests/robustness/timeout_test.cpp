// A timeout that fires within a search. The progress callback stalls until the time is up, so no test depends on how
// fast the machine is.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>
#include <cstdlib>
#include <deque>
#include <thread>

#include "query/analysis.h"
#include "support/memory.h"
#include "tests/cli/scratch.h"

namespace jpta::api {
namespace {

using testing::ElementsAre;

class TimeoutTest : public testing::Test {
 protected:
  // Contexts keep the Pear out of `got`, and telling the boxes apart keeps the Plum out.
  void SetUp() override {
    std::string hops;
    for (int i = 0; i < 1000; ++i) hops += "box = new Box(); box.item = got; got = box.item;\n";
    folder_.write("Main.java", fmt::format(R"(
      class Apple {{}} class Pear {{}} class Plum {{}} class Box {{ Object item; }}
      public class Main {{
        static Object same(Object x) {{ return x; }}
        public static void main(String[] args) {{
          Object got = same(new Apple());
          Object pear = same(new Pear());
          Box box = new Box();
          box.item = new Plum();
          {}
        }}
      }})",
                                           hops));
    ASSERT_EQ(std::system(fmt::format("cd '{}' && javac -g -d app Main.java", folder_.path().string()).c_str()), 0);
  }

  struct Answers {
    PointsTo stalled, next;
  };

  // Asks twice, and stalls at the first question's `beat`-th report of `activity`. Where a slow machine runs out of
  // time anywhere else, it starts again with more.
  Answers ask_stalling_at(std::string_view activity, int beat) const {
    for (double seconds = 0.1; seconds < 60; seconds *= 2) {
      const std::chrono::duration<double> timeout(seconds);
      int beats = 0;
      Options options{.inputs = {folder_.path() / "app"}, .flow = false, .timeout = seconds};
      options.progress = [&](std::string_view now) {
        if (now == activity && ++beats == beat) std::this_thread::sleep_for(timeout);
      };
      const auto analysis = std::get<0>(Analysis::open(options));
      const auto ask = [&] {
        return std::get<PointsTo>(analysis->ask({Question::Kind::kPointsTo, {"Main.main:got"}}));
      };
      PointsTo stalled = ask();
      if (beats < beat) continue;
      const auto start = std::chrono::steady_clock::now();
      PointsTo next = ask();
      if (std::chrono::steady_clock::now() - start < timeout) return {std::move(stalled), std::move(next)};
    }
    ADD_FAILURE() << "no search reported " << activity;
    return {};
  }

  static std::vector<std::string> types_in(const PointsTo& answer) {
    std::vector<std::string> types;
    for (const ObjectRef& object : answer.objects) types.push_back(object->type);
    return types;
  }

  cli::Scratch folder_;
};

TEST_F(TimeoutTest, InTheFirstSearchFallsToFieldBasedAndSpoilsNothing) {
  const auto [stalled, next] = ask_stalling_at("searching the graph", 2);
  EXPECT_EQ(stalled.precision, Precision::kFieldBased);
  EXPECT_THAT(types_in(stalled), testing::IsSupersetOf({"Apple", "Pear", "Plum"}));
  EXPECT_EQ(next.precision, Precision::kContextSensitive);
  EXPECT_THAT(types_in(next), ElementsAre("Apple"));
}

TEST_F(TimeoutTest, InTheRefinementKeepsTheFirstAnswerAndSpoilsNothing) {
  const auto [stalled, next] = ask_stalling_at("matching calls with returns", 1);
  EXPECT_EQ(stalled.precision, Precision::kFieldSensitive);
  EXPECT_THAT(types_in(stalled), ElementsAre("Apple", "Pear"));
  EXPECT_EQ(next.precision, Precision::kContextSensitive);
  EXPECT_THAT(types_in(next), ElementsAre("Apple"));
}

TEST_F(TimeoutTest, EachLevelGivesWayAtItsShareOfTheMemory) {
  const std::uint64_t bound = 2 * resident_bytes() + (400 << 20);
  const auto analysis =
      std::get<0>(Analysis::open({.inputs = {folder_.path() / "app"}, .flow = false, .max_memory = bound}));
  std::deque<std::string> ballast;
  const auto ask_at = [&](double share) {
    while (static_cast<double>(resident_bytes()) < share * static_cast<double>(bound))
      ballast.emplace_back(1 << 20, 'x');
    std::this_thread::sleep_for(std::chrono::milliseconds(5));  // until the memory is measured again
    return std::get<PointsTo>(analysis->ask({Question::Kind::kPointsTo, {"Main.main:got"}}));
  };
  EXPECT_THAT(types_in(ask_at(0)), ElementsAre("Apple"));
  EXPECT_EQ(ask_at(0.72).precision, Precision::kFieldSensitive);
  const PointsTo coarse = ask_at(0.82);
  EXPECT_EQ(coarse.precision, Precision::kFieldBased);
  EXPECT_THAT(types_in(coarse), testing::Contains("Apple"));
  EXPECT_THROW(ask_at(0.98), BoundReached);
}

}  // namespace
}  // namespace jpta::api
