#include "query/answers/check.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "baseline/andersen.h"
#include "cfl/demand_solver.h"

namespace jpta::query {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;

constexpr NodeId kBox{0}, kFruit{1}, kOther{2}, kGot{3}, kCopy{4};
constexpr NodeId kAllNodes[] = {kBox, kFruit, kOther, kGot, kCopy};
constexpr ObjectId kCrate{0}, kApple{1}, kPear{2};
constexpr FieldId kItem{kReservedFields};

// box = new Crate; fruit = new Apple; other = new Pear; box.item = fruit; got = box.item; copy = got
GraphData boxed_apple() {
  GraphData data;
  data.nodes.resize(std::size(kAllNodes), kNone);
  data.objects.resize(3, {data.types.add({})});
  data.field_count = kReservedFields + 1;
  data.allocations = {{kNone, kCrate, kBox}, {kNone, kApple, kFruit}, {kNone, kPear, kOther}};
  data.accesses.add({kNone, kBox, kItem, kFruit, true});
  data.accesses.add({kNone, kBox, kItem, kGot, false});
  data.assignments = {{kNone, kGot, kCopy}};
  return data;
}

// Right everywhere but at one node.
class WrongSolver final : public Solver {
 public:
  WrongSolver(const Graph& graph, NodeId node, std::vector<ObjectId> answer)
      : right_(graph), node_(node), answer_(std::move(answer)) {}

  ObjectSets& sets() override { return right_.sets(); }
  SetId points_to(NodeId node) override { return node == node_ ? sets().from_sorted(answer_) : right_.points_to(node); }
  SetId slot_points_to(ObjectId object, FieldId slot) override { return right_.slot_points_to(object, slot); }
  std::size_t visited_nodes() const override { return right_.visited_nodes(); }

 private:
  DemandSolver right_;
  NodeId node_;
  std::vector<ObjectId> answer_;
};

class CheckTest : public testing::Test {
 protected:
  Graph graph_{boxed_apple()};
  Andersen andersen_{graph_, Andersen::Scope::kWholeGraph};
};

TEST_F(CheckTest, TheRealSolversAgree) {
  DemandSolver solver(graph_);
  EXPECT_THAT(compare_solvers(solver, andersen_, kAllNodes), IsEmpty());
  EXPECT_THAT(solver.sets().objects(solver.points_to(kCopy)), ElementsAre(kApple));
}

TEST_F(CheckTest, ReportsALostObject) {
  WrongSolver solver(graph_, kGot, {});
  EXPECT_THAT(compare_solvers(solver, andersen_, kAllNodes),
              ElementsAre(FieldsAre(kGot, IsEmpty(), ElementsAre(kApple))));
}

TEST_F(CheckTest, ReportsAnExtraObject) {
  WrongSolver solver(graph_, kGot, {kApple, kPear});
  EXPECT_THAT(compare_solvers(solver, andersen_, kAllNodes),
              ElementsAre(FieldsAre(kGot, ElementsAre(kPear), IsEmpty())));
}

// Both sets have already been found right at other nodes, and are of one size.
TEST_F(CheckTest, ReportsTheSetOfAnotherNode) {
  WrongSolver solver(graph_, kCopy, {kPear});
  EXPECT_THAT(compare_solvers(solver, andersen_, kAllNodes),
              ElementsAre(FieldsAre(kCopy, ElementsAre(kPear), ElementsAre(kApple))));
}

TEST_F(CheckTest, ARefinedAnswerMayBeSmallerOrUnfinished) {
  const Refine refine = [](NodeId node) {
    return node == kGot ? std::optional(std::vector<ObjectId>()) : std::nullopt;
  };
  EXPECT_THAT(find_excess(refine, andersen_, kAllNodes), IsEmpty());
}

TEST_F(CheckTest, ReportsARefinedAnswerBeyondAndersens) {
  const Refine refine = [](NodeId node) { return node == kGot ? std::vector{kApple, kPear} : std::vector<ObjectId>(); };
  EXPECT_THAT(find_excess(refine, andersen_, kAllNodes), ElementsAre(FieldsAre(kGot, ElementsAre(kPear), IsEmpty())));
}

}  // namespace
}  // namespace jpta::query
