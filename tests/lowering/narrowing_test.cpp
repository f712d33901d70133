#include <fmt/format.h>
#include <gmock/gmock.h>

#include "pag/lowering/control_flow.h"
#include "tests/lowering/assembler.h"

namespace jpta::test {
namespace {

// "v0&T!grid": the value, the test that it has passed, and those that it has failed.
std::string spelled(const Body& body, ValueId value) {
  const auto type = [](std::uint16_t constant) { return constant == kClassT ? "T" : "grid"; };
  std::vector<std::string> parts;
  for (const Narrowing& narrowing : body.narrowings) {
    if (narrowing.result != value) continue;
    std::string& part = parts.emplace_back(spelled(body, narrowing.source));
    if (narrowing.test.passes != 0) part += fmt::format("&{}", type(narrowing.test.passes));
    for (const std::uint16_t failed : narrowing.test.fails) part += fmt::format("!{}", type(failed));
  }
  return parts.empty() ? fmt::format("v{}", index_of(value)) : fmt::format("{}", fmt::join(parts, " | "));
}

// The argument of each call of `use`.
std::vector<std::string> used_values(const std::string& text) {
  const Expected<Body> body = lower(AssembledMethod({text}).method());
  if (!body) return {body.error().message};
  std::vector<std::string> used;
  for (const Statement& call : body->statements) {
    if (call.op == Op::kInvokeStatic) used.push_back(spelled(*body, body->arguments(call)[0]));
  }
  return used;
}

// A tableswitch with the keys 0 and 1, whose case 0 ends in `after_first`.
std::string pattern_switch(const std::string& after_first) {
  return "iconst_0 istore_2 nop nop again: aload_0 iload_2 invokedynamic #switch 0 0 "
         "tableswitch >>other 0 0 0 0 0 0 0 1 >>first >>second "
         "first: aload_0 invokestatic #use " +
         after_first +
         " second: aload_0 invokestatic #use goto >end "
         "other: aload_0 invokestatic #use end: aload_0 invokestatic #use return";
}

TEST(Narrowing, AValueIsItselfAgainWhereItsBranchesMeet) {
  EXPECT_THAT(used_values("aload_0 instanceof #T ifeq >no aload_0 invokestatic #use goto >end "
                          "no: aload_0 invokestatic #use end: aload_0 invokestatic #use return"),
              testing::ElementsAre("v0&T", "v0!T", "v0"));
}

TEST(Narrowing, ASecondEntryToALoopUndoesIt) {
  EXPECT_THAT(used_values("aload_0 instanceof #T ifeq >side top: aload_0 invokestatic #use "
                          "side: aload_1 ifnull >top return"),
              testing::ElementsAre("v0"));
  EXPECT_THAT(used_values("aload_0 instanceof #T ifne >top goto >side top: aload_0 invokestatic #use "
                          "side: aload_1 ifnull >top return"),
              testing::ElementsAre("v0"));
}

TEST(Narrowing, ACaseFailsTheLabelsBeforeIt) {
  EXPECT_THAT(used_values(pattern_switch("goto >end")), testing::ElementsAre("v0&T", "v0&grid!T", "v0!T!grid", "v0"));
}

TEST(Narrowing, ALabelWithAGuardHoldsNothingBack) {
  EXPECT_THAT(used_values(pattern_switch("aload_1 ifnull >end iconst_1 istore_2 goto >again")),
              testing::ElementsAre("v0&T", "v0&grid", "v0!grid", "v0"));
}

TEST(Narrowing, ControlFlowNamesTheTestedValue) {
  const AssembledMethod assembled({"aload_0 instanceof #T ifeq >end aload_0 invokestatic #use end: return"});
  const Expected<ControlFlow> flow = control_flow(assembled.method());
  ASSERT_TRUE(flow);
  EXPECT_THAT(flow->body.argument_pool, testing::ElementsAre(ValueId{0}));
  EXPECT_EQ(spelled(flow->body, flow->narrowed_arguments.at(0)), "v0&T");
}

}  // namespace
}  // namespace jpta::test
