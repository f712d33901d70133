#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "pag/lowering/local_values.h"
#include "tests/lowering/assembler.h"

namespace jpta::test {
namespace {

TEST(MalformedCode, AnErrorNamesTheFileMethodAndOffset) {
  const Expected<Body> body = lower(AssembledMethod({"nop pop return", "()V"}).method());
  ASSERT_FALSE(body);
  EXPECT_EQ(body.error().message, "T.class: method T.m()V: offset 1: pop finds too few words on the operand stack");
}

TEST(MalformedCode, Encoding) {
  EXPECT_EQ(lowered({"nop 202"}), "offset 1: unknown opcode 0xca");
  EXPECT_EQ(lowered({"sipush 1"}), "offset 0: the code ends inside an instruction");
  EXPECT_EQ(lowered({"wide nop return"}), "offset 0: wide is followed by an opcode that has no slot");
  EXPECT_EQ(lowered({"goto 255 255"}), "offset 0: a jump to -1 leaves the code");
  EXPECT_EQ(lowered({"goto 0 1"}), "offset 0: a jump to 1 lands inside an instruction");
  EXPECT_EQ(lowered({"a: lookupswitch 0 0 0 >>a 255 255 255 255"}),
            "offset 0: a switch has a negative number of cases");
  EXPECT_EQ(lowered({"a: tableswitch 0 0 0 >>a 128 0 0 0 127 255 255 255"}),
            "offset 0: the code ends inside an instruction");
}

TEST(MalformedCode, Frames) {
  EXPECT_EQ(lowered({"nop"}), "offset 0: execution runs off the end of the code");
  EXPECT_EQ(lowered({"lconst_0 lstore 7 return"}), "offset 1: lstore uses slot 8, but max_locals is 8");
  EXPECT_EQ(lowered({.text = "lconst_0 return", .max_stack = 1}), "offset 0: the operand stack outgrows max_stack, 1");
  EXPECT_EQ(lowered({.text = "return", .max_locals = 1}), "offset 0: the parameters need 2 slots, but max_locals is 1");
  EXPECT_EQ(lowered({"top: aload_0 goto >top"}), "offset 1: paths meet at 0 with stacks of 0 and 1 words");
}

TEST(MalformedCode, Constants) {
  EXPECT_EQ(lowered({"getstatic #T return"}), "offset 0: getstatic names constant #2, which is not a field");
  EXPECT_EQ(lowered({"invokestatic 255 255 return"}),
            "offset 0: invokestatic names constant #65535, which is not a class's method");
  EXPECT_EQ(lowered({"ldc2_w #T return"}), "offset 0: ldc2_w cannot load constant #2");
  EXPECT_EQ(lowered({"new #grid return"}), "offset 0: new names an array class");
  EXPECT_EQ(lowered({"iconst_0 newarray 3 return"}), "offset 1: newarray has the unknown element type 3");
  EXPECT_EQ(lowered({"iconst_0 multianewarray #T 1 return"}), "offset 1: multianewarray cannot make 1 levels of T");
}

TEST(MalformedCode, Handlers) {
  const auto with = [](ExceptionHandler handler) { return lowered({.text = "new #T athrow", .handlers = {handler}}); };
  EXPECT_EQ(with({1, 3, 3, 0}), "offset 1: a handler guards [1, 3), which is not a range of instructions");
  EXPECT_EQ(with({0, 3, 2, 0}), "offset 2: a handler does not start at an instruction");
}

TEST(MalformedCode, AHugeFrameInManyBlocksIsRefused) {
  std::string code;
  for (int slot = 0; slot < 6000; ++slot) {
    code += assemble("aconst_null wide astore") + static_cast<char>(slot >> 8) + static_cast<char>(slot);
  }
  const std::string branch = assemble("iconst_0 ifeq 0 4 nop");
  for (int i = 0; i < 7000; ++i) code += branch;
  const Expected<Body> body = lower(AssembledMethod({.max_locals = 6000}, code + assemble("return")).method());
  ASSERT_FALSE(body);
  EXPECT_THAT(body.error().message, testing::EndsWith("the method has too many blocks, slots and handlers to analyse"));
}

TEST(MalformedCode, MutatedCodeGivesAnErrorOrAWellFormedBody) {
  const Assembly assembly{
      .text =
          "aload_0 astore_2 top: aload_2 getfield #f checkcast #T dup astore_2 ifnonnull >top jsr >sub getstatic #n "
          "lstore_3 aload_1 aload_2 swap putfield #f iconst_0 anewarray #T areturn astore_1 goto >top "
          "sub: astore 5 ldc_w #object astore_2 lload_3 invokestatic #at ret 5",
      .handlers = {{2, 17, 32, kClassT}}};
  const std::string original = assemble(assembly.text);
  ASSERT_TRUE(lower(AssembledMethod(assembly).method()));

  std::mt19937 random(1);
  int accepted = 0;
  for (int round = 0; round < 20000; ++round) {
    std::string code = original;
    for (int i = 0; i <= round % 3; ++i) code[random() % code.size()] = static_cast<char>(random() % 203);
    const AssembledMethod assembled(assembly, code);
    const auto locals = lowering::LocalValues::of(assembled.method());
    if (!locals) continue;
    ++accepted;
    ASSERT_EQ(broken_invariant(locals->body()), "") << "round " << round;
    for (const lowering::Store& store : locals->stores()) {
      ASSERT_TRUE(locals->values(store.definition).empty() || locals->origin(store.definition) != lowering::kPrimitive);
    }
  }
  EXPECT_GT(accepted, 200);
}

}  // namespace
}  // namespace jpta::test
