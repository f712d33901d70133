// Histories against a real heap: whatever a read finds in some run, the history's read must name.
#include "flow/history.h"

#include <gtest/gtest.h>

#include <map>
#include <random>

namespace jpta::flow {
namespace {

Symbol object(std::uint32_t index) { return {.kind = Symbol::Kind::kOpaque, .index = index}; }

class HistoryTest : public testing::Test {
 protected:
  void write(History& history, const Symbol& base, std::uint32_t value, bool is_sure = true) const {
    history.write(Symbols(base), field_, Symbols(object(value)), is_sure);
  }

  Symbols read(const History& history, const Symbol& base) { return history.read(base, field_, assumptions_); }

  Names names_;
  const Name field_ = names_.intern("Cell", "v", "Ljava/lang/Object;");
  const Symbol p_ = Symbol::parameter(0), q_ = Symbol::parameter(1);
  Assumptions assumptions_;
};

TEST_F(HistoryTest, AReadStopsAtItsOwnLocationAndForksAtOthers) {
  History history;
  write(history, p_, 1);
  write(history, q_, 2);
  EXPECT_EQ(read(history, q_), Symbols(object(2)));
  EXPECT_TRUE(assumptions_.undecided.empty());
  EXPECT_EQ(read(history, p_).size(), 2U);
  ASSERT_EQ(assumptions_.undecided.size(), 1U);
  assumptions_.given = assumptions_.undecided;
  EXPECT_EQ(read(history, p_), Symbols(object(1)));
}

TEST_F(HistoryTest, ClobberingSparesOnlyPrivateObjects) {
  const Symbol kept{.kind = Symbol::Kind::kNew, .index = 1}, stored{.kind = Symbol::Kind::kNew, .index = 2};
  History history;
  write(history, kept, 1);
  write(history, stored, 2);
  history.write(Symbols(p_), field_, Symbols(stored), true);
  history.clobber();
  EXPECT_EQ(read(history, kept), Symbols(object(1)));
  EXPECT_TRUE(read(history, stored).contains(Symbol::unknown()));
}

// Three parameters are bound to objects in every possible way. Runs branch and meet again.
TEST_F(HistoryTest, CoversEveryRunOfRandomBranches) {
  using Run = std::vector<std::pair<std::uint32_t, std::uint32_t>>;  // parameter and value, in order
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    History history;
    std::vector<Run> runs = {{}};
    std::uint32_t next_value = 0;
    for (int diamond = 0; diamond < 3; ++diamond) {
      History sides[] = {history, history};
      std::vector<Run> longer;
      for (History& side : sides) {
        Run added(random() % 3);
        for (auto& [parameter, value] : added) {
          write(side, Symbol::parameter(parameter = random() % 3), value = ++next_value);
        }
        for (const Run& run : runs) std::ranges::copy(added, std::back_inserter(longer.emplace_back(run)));
      }
      sides[0].join(sides[1]);
      history = sides[0];
      runs = longer;
    }
    for (const std::array<int, 3> bound : {std::array{0, 1, 2}, {0, 0, 2}, {0, 1, 0}, {0, 1, 1}, {0, 0, 0}}) {
      for (const Run& run : runs) {
        std::map<int, Symbol> heap;
        for (const auto& [parameter, value] : run) heap[bound[parameter]] = object(value);
        for (std::uint32_t i = 0; i < 3; ++i) {
          const Symbol base = Symbol::parameter(i);
          const Symbol found = heap.contains(bound[i]) ? heap[bound[i]] : base.then(field_);
          ASSERT_TRUE(read(history, base).contains(found)) << "seed " << seed;
        }
      }
    }
  }
}

}  // namespace
}  // namespace jpta::flow
