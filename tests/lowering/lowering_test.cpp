// Unless a test says otherwise, the method is `static void m(Object v0, Object v1)`.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "pag/lowering/local_values.h"
#include "tests/lowering/assembler.h"

namespace jpta::test {
namespace {

using testing::ElementsAre;

TEST(Lowering, LoadsAndStoresOfLocalsLeaveNoStatement) {
  EXPECT_EQ(lowered({"aload_0 astore_2 aload_2 invokestatic #use  aload_1 astore_2 aload_2 invokestatic #use return"}),
            "call(v0); call(v1)");
}

TEST(Lowering, HeapAccesses) {
  EXPECT_EQ(lowered({"aload_0 aload_1 getfield #f putfield #f  aload_0 aload_1 getfield #n putfield #n return"}),
            "v2 = v1.f; v0.f = v2");
  EXPECT_EQ(lowered({"aload_0 iconst_1 aload_1 iconst_2 aaload aastore return"}), "v2 = v1[]; v0[] = v2");
  EXPECT_EQ(lowered({"getstatic #f checkcast #T putstatic #f aconst_null checkcast #T areturn"}),
            "v2 = static; v3 = cast v2; static = v3; return _");
}

TEST(Lowering, Arrays) {
  EXPECT_EQ(lowered({"iconst_0 anewarray #T  iconst_3 anewarray #T  bipush 0 newarray 10  iconst_1 newarray 4"
                     "  iconst_1 iconst_1 multianewarray #grid 2 return"}),
            "v2 = new [0]; v3 = new [n]; v4 = new I[0]; v5 = new Z[n]; v6 = new 2 levels");
  EXPECT_EQ(lowered({"iconst_5 aload_0 ifnull >make pop iconst_0 make: anewarray #T return"}), "v2 = new [n]");
}

TEST(Lowering, TheDupFamily) {
  const auto stack_after = [](const std::string& operation, int words) {
    Assembly assembly{"aload_0 aload_1 aload_2 aload_3 " + operation, "([I[I[I[I)V"};
    for (int i = 0; i < words; ++i) assembly.text += " invokestatic #use";
    assembly.text += " return";
    std::string stack;
    for (const char c : lowered(assembly)) {
      if (c >= '0' && c <= '9') stack.insert(stack.begin(), c);
    }
    return stack;
  };
  EXPECT_EQ(stack_after("dup", 5), "01233");
  EXPECT_EQ(stack_after("dup_x1", 5), "01323");
  EXPECT_EQ(stack_after("dup_x2", 5), "03123");
  EXPECT_EQ(stack_after("dup2", 6), "012323");
  EXPECT_EQ(stack_after("dup2_x1", 6), "023123");
  EXPECT_EQ(stack_after("dup2_x2", 6), "230123");
  EXPECT_EQ(stack_after("swap", 4), "0132");
  EXPECT_EQ(stack_after("pop2", 2), "01");
}

TEST(Lowering, PathsJoinInLocalsAndOnTheStack) {
  EXPECT_EQ(lowered({"iconst_0 ifeq >end aload_1 astore_0 end: aload_0 areturn"}), "v2 = v0; v2 = v1; return v2");
  EXPECT_EQ(lowered({"aload_0 iconst_0 ifeq >end pop aload_1 end: areturn"}), "v2 = v0; v2 = v1; return v2");
}

TEST(Lowering, TrivialAndDeadJoinsAreLeftOut) {
  EXPECT_EQ(lowered({"aload_0 astore_2 outer: nop inner: iconst_0 ifeq >inner iconst_0 ifeq >outer aload_2 areturn"}),
            "return v0");
  EXPECT_EQ(lowered({"iconst_0 ifeq >end aload_1 astore_0 end: aload_1 areturn"}), "return v1");
}

TEST(Lowering, AJoinWithNullIsAValueOfItsOwn) {
  EXPECT_EQ(lowered({"aconst_null astore_2 top: aload_2 invokestatic #use new #T astore_2 goto >top"}),
            "v2 = v3 loop; call(v2) loop; v3 = new loop");
}

TEST(Lowering, OnlyCodeUnderABackwardEdgeIsInALoop) {
  EXPECT_EQ(lowered({"new #T pop top: new #T ifnull >top new #T areturn"}),
            "v2 = new; v3 = new loop; v4 = new; return v4");
  EXPECT_EQ(lowered({.text = "goto >try handler: pop try: new #T athrow", .handlers = {{4, 8, 3, 0}}}),
            "v3 = new loop; throw v3 loop finally v2");
}

TEST(Lowering, UnreachableCodeIsLeftOut) { EXPECT_EQ(lowered({"aload_0 areturn new #T areturn"}), "return v0"); }

TEST(Lowering, Switches) {
  const std::string cases = " a: aload_0 goto >end b: aload_1 goto >end c: aconst_null end: areturn";
  const std::string table = " >>c 0 0 0 1 0 0 0 2 >>a >>b";
  const std::string lookup = " >>c 0 0 0 2 0 0 0 1 >>a 0 0 0 9 >>b";
  for (const std::string& head :
       {"iconst_0 tableswitch 0 0" + table, "nop nop iconst_0 tableswitch" + table,
        "nop iconst_0 lookupswitch 0" + lookup, "nop nop nop iconst_0 lookupswitch 0 0 0" + lookup}) {
    EXPECT_EQ(lowered({head + cases}), "v2 = v0; v2 = v1; return v2") << head;
  }
}

TEST(Lowering, WideInstructions) {
  EXPECT_EQ(lowered({.text = "aload_1 wide astore 1 44  aload_0 astore 44  wide iinc 1 0 255 255  goto_w >>end nop"
                             "  end: wide aload 1 44 areturn",
                     .max_locals = 301}),
            "return v1");
}

TEST(Lowering, Constants) {
  EXPECT_EQ(lowered({"ldc_w #text ldc_w #T ldc_w #object ldc2_w #number pop2 areturn"}),
            "v2 = constant; v3 = constant; v4 = constant; constant; return v4");
}

TEST(Lowering, ALongIsAValueUntilAJoinOrArithmetic) {
  EXPECT_EQ(lowered({"getstatic #n lstore_2 lload_2 invokestatic #at return"}), "v2 = static; call(v2)");
  EXPECT_EQ(lowered({"getstatic #n lconst_1 ladd invokestatic #at return"}), "v2 = static; call(_)");
  EXPECT_EQ(lowered({"getstatic #n iconst_0 ifeq >end pop2 lconst_0 end: invokestatic #at return"}),
            "v2 = static; call(_)");
}

TEST(Lowering, ParametersKeepTheirPlaces) {
  const Expected<Body> body = lower(AssembledMethod({"aload_3 areturn", "(JI[I)Ljava/lang/Object;"}).method());
  ASSERT_TRUE(body);
  EXPECT_THAT(body->parameters, ElementsAre(ValueId(kNone), ValueId(kNone), ValueId{0}));
  EXPECT_EQ(text_of(*body), "return v0");
}

TEST(Lowering, AHandlerSeesEveryValueInItsRangeButNotAFinalStore) {
  EXPECT_EQ(lowered({.text = "aload_1 astore_0  new #T astore_0  new #T astore_0  return  pop aload_0 areturn",
                     .handlers = {{0, 10, 11, 0}}}),
            "v4 = new; v5 = new; v3 = v0; v3 = v1; v3 = v4; return v3");
}

TEST(Lowering, CatchersKeepTheOrderOfTheTableAndAreShared) {
  const Assembly assembly{.text = "invokestatic #make invokestatic #use invokestatic #make return athrow athrow",
                          .handlers = {{3, 6, 11, kClassT}, {0, 9, 10, 0}, {3, 6, 11, 0}}};
  EXPECT_EQ(
      lowered(assembly),
      "v3 = call() finally v2; call(v3) catch v4 finally v2 finally v4; v5 = call() finally v2; throw v2; throw v4");
  const Expected<Body> body = lower(AssembledMethod(assembly).method());
  EXPECT_EQ(body->catchers.size(), 2);
  EXPECT_EQ(body->handlers.size(), 3);
}

TEST(Lowering, ASubroutineReturnsWhatItStores) {
  EXPECT_EQ(lowered({"jsr >sub aload_0 areturn  sub: astore_2 aload_1 astore_0 ret 2"}),
            "v2 = v0 loop; v2 = v1 loop; return v2 loop");
  EXPECT_EQ(lowered({.text = "jsr_w >>sub aload_0 areturn  sub: wide astore 1 0 wide ret 1 0", .max_locals = 257}),
            "return v0 loop");
}

TEST(Lowering, ASubroutineSeesAllItsCallersAndMayRunTwice) {
  EXPECT_THAT(lowered({"jsr >sub aload_1 astore_0 jsr >sub return  sub: astore_2 aload_0 invokestatic #use ret 2"}),
              testing::EndsWith("v2 = v0 loop; v2 = v1 loop; call(v2) loop"));
}

TEST(Lowering, ASubroutineThatNeverReturnsEndsThePath) {
  EXPECT_EQ(lowered({"jsr >sub new #T areturn  sub: pop aload_1 areturn"}), "return v1");
}

TEST(LocalValues, ADeadJoinStandsForItsInputs) {
  const AssembledMethod assembled({"iconst_0 ifeq >end aload_1 astore_0 end: return"});
  const auto locals = lowering::LocalValues::of(assembled.method());
  ASSERT_TRUE(locals);
  EXPECT_THAT(locals->values(locals->before(5, 0)), ElementsAre(ValueId{0}));
  EXPECT_THAT(locals->values(locals->before(6, 0)), ElementsAre(ValueId{0}, ValueId{1}));
  EXPECT_EQ(locals->before(2, 0), lowering::kPrimitive);
  EXPECT_EQ(locals->before(6, 99), lowering::kPrimitive);
}

TEST(LocalValues, AnOriginIsSeenThroughCasts) {
  const AssembledMethod assembled({"aload_0 checkcast #T checkcast #T astore_2 return"});
  const auto locals = lowering::LocalValues::of(assembled.method());
  ASSERT_TRUE(locals);
  EXPECT_NE(locals->before(8, 2), locals->on_entry(0));
  EXPECT_EQ(locals->origin(locals->before(8, 2)), locals->on_entry(0));
}

}  // namespace
}  // namespace jpta::test
