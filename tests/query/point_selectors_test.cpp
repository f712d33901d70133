// The selectors that name one instruction or the entry of a method, and their unions.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "query/analysis.h"
#include "tests/cli/scratch.h"

namespace jpta::api {
namespace {

TEST(PointSelectors, NameInstructionsEntriesAndUnions) {
  const cli::Scratch folder;
  folder.write("M.java", R"(
    class A {} class B {}
    public class M {
      static Object kept;
      static void f(Object x) {
        kept = x;     // 0: aload_0, 1: putstatic
        x = new B();  // 4: new, 7: dup, 8: invokespecial, 11: astore_0
      }
      public static void main(String[] args) { f(new A()); }
    })");
  ASSERT_EQ(std::system(fmt::format("javac -g '{}/M.java'", folder.path().string()).c_str()), 0);
  const auto analysis = std::get<0>(Analysis::open({.inputs = {folder.path()}}));
  const auto types = [&](const std::string& selector) {
    const Result result = analysis->ask({Question::Kind::kPointsTo, {selector}});
    if (const auto* failure = std::get_if<Failure>(&result)) return failure->message;
    std::string found;
    for (const ObjectRef& object : std::get<PointsTo>(result).objects) found += object->type;
    return found;
  };

  for (const char* selector : {"M.f:#0", "M.f:#1", "M.f:x#entry", "M.f:arg0#entry"}) EXPECT_EQ(types(selector), "A");
  for (const char* selector : {"M.f:#4", "M.f:#11"}) EXPECT_EQ(types(selector), "B");
  EXPECT_EQ(types("M.f:#0|M.f:#11"), "BA");
  for (const int offset : {2, 8, 99}) {
    EXPECT_EQ(types(fmt::format("M.f:#{}", offset)),
              fmt::format("M.f has no reachable instruction that moves a reference at offset {}", offset));
  }
  EXPECT_EQ(types("M.f:#0|M.f:y"), "M.f has no variable y; it has x");
  EXPECT_EQ(types("M.f:x|M.kept"),
            "'|' joins only values in methods, and only with equal paths; as in Foo.bar:x.f|Foo.baz:y.f");
}

}  // namespace
}  // namespace jpta::api
