#include <gmock/gmock.h>

#include "reports/writer.h"
#include "tests/reports/examples.h"

namespace jpta::reports {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using StepKind = api::Step::Kind;

template <typename T>
std::string text_of(const T& result, TextOptions options = {}) {
  std::string out;
  make_text_writer([&](std::string_view piece) { out += piece; }, std::move(options))->write(result);
  return out;
}

TEST(Text, ApplicationObjectsComeFirstInColumns) {
  const auto literal = shared({"s", api::ObjectKind::kConstant, "java.lang.String", in_main(9), true, "a \"b\""});
  EXPECT_EQ(text_of(points_to({library_object("int[]"), apple(), literal})),
            "Shop.main:item may point to 3 objects (field-sensitive)\n"
            "  new shop.Apple      shop/Shop.java:12  in Shop.main\n"
            "  constant \"a \\\"b\\\"\"  shop/Shop.java:9   in Shop.main\n"
            "  merged int[]\n");
}

TEST(Text, ManyLibraryObjectsAreFoldedByType) {
  std::vector<api::ObjectRef> objects(9, library_object("int[]"));
  objects.insert(objects.end(), {library_object("byte[]"), library_object("byte[]"), apple()});
  EXPECT_EQ(text_of(points_to(objects)),
            "Shop.main:item may point to 12 objects (field-sensitive)\n"
            "  new shop.Apple  shop/Shop.java:12  in Shop.main\n"
            "  11 library objects, by type (--all lists them)\n"
            "    int[]   9 objects\n"
            "    byte[]  2 objects\n");
  EXPECT_THAT(text_of(points_to(objects), {.fold = false}), EndsWith("  merged byte[]\n  merged byte[]\n"));
}

TEST(Text, FoldingAccountsForEveryObjectAndSparesTheApplication) {
  std::vector<api::ObjectRef> objects;
  for (int i = 0; i < 13; ++i) objects.push_back(library_object("T" + std::to_string(i)));
  EXPECT_THAT(text_of(points_to(objects)), EndsWith("    and 3 objects of 3 other types\n"));
  EXPECT_THAT(text_of(points_to(std::vector(30, apple()))), Not(HasSubstr("--all")));
}

TEST(Text, CaveatsFollowTheAnswer) {
  api::PointsTo answer = points_to({});
  answer.reason = "only null";
  answer.reachable = false;
  answer.precision = api::Precision::kFieldBased;
  answer.gaps = {{api::GapKind::kNative, "Io.read has no model", in_main(3)}};
  EXPECT_EQ(text_of(answer),
            "Shop.main:item points to nothing: only null (field-based)\n"
            "  No root reaches this code, so it is answered as under --library.\n"
            "  May be incomplete: Io.read has no model (Shop.java:3); --models can say what that code does\n");
}

TEST(Text, TheDoubtIsOneLineAboutTheGapThatIsEasiestToRemove) {
  api::PointsTo answer = points_to({apple()});
  answer.gaps = {{api::GapKind::kReflection, "the target of Method.invoke is not known", in_main(3)},
                 {api::GapKind::kMissingClass, "class a.B is missing", in_main(4)}};
  const std::string doubt =
      "  May be incomplete: class a.B is missing (Shop.java:4), and 1 more gap; add the missing jar to the class path";
  EXPECT_THAT(text_of(answer), EndsWith(doubt + " (--all lists the gaps)\n"));
  EXPECT_THAT(text_of(answer, {.fold = false}), HasSubstr(doubt + "\n    reflection: the target of Method.invoke"));
  answer.gaps.pop_back();
  EXPECT_THAT(text_of(answer), HasSubstr("; --reflection-log "));
  answer.gaps = {{api::GapKind::kReflection, "a.jar is summarised, and uses reflection"}};
  EXPECT_THAT(text_of(answer), HasSubstr("; --library-code full "));
  answer.gaps = {{api::GapKind::kExternal, "unknown callers may supply their own objects"}};
  EXPECT_THAT(text_of(answer), HasSubstr("; --main "));
}

TEST(Text, ObjectsThatArriveThroughSeenCodeComeFirst) {
  const api::ObjectRef unknown = shared({"u", api::ObjectKind::kExternal, "shop.Item", in_main(1), true});
  const api::ObjectRef pear = shared({"p", api::ObjectKind::kNew, "shop.Pear", in_main(20), true});
  api::PointsTo answer = points_to({unknown, apple(), pear});
  answer.direct = {pear};
  EXPECT_THAT(text_of(answer), testing::ContainsRegex("new shop.Pear.*new shop.Apple.*external shop.Item"));
}

TEST(Text, AnExplanationIsNumberedSteps) {
  api::PointsTo answer = points_to({apple()});
  answer.explanations = {{apple(),
                          {{StepKind::kNew, "shop.Apple", "", in_main(12)},
                           {StepKind::kArgument, "Cart.add", "x", in_main(13)},
                           {StepKind::kPut, "[]"},
                           {StepKind::kGet, "[]", "item"}}}};
  EXPECT_EQ(text_of(answer),
            "Shop.main:item may point to 1 object (field-sensitive)\n"
            "  new shop.Apple                shop/Shop.java:12  in Shop.main\n"
            "    1. made                     shop/Shop.java:12  in Shop.main\n"
            "    2. passed to Cart.add as x  shop/Shop.java:13  in Shop.main\n"
            "    3. stored in an array element\n"
            "    4. read from an array element into item\n");
}

TEST(Text, AliasesAndFlows) {
  api::Alias alias{{"a b"}, api::Alias::Verdict::kMust, {library_object("T")}};
  EXPECT_EQ(text_of(alias), "a b: must alias, sharing 1 object (field-sensitive)\n  merged T\n");
  const api::Values values{{"Shop.java:12"}, api::Values::Kind::kFlowsTo, {{"Shop.main:item", "item", in_main(14)}}};
  EXPECT_EQ(text_of(values, {.locate_source = [](const std::string& file) { return "src/" + file; }}),
            "Shop.java:12 may flow to 1 variable or field (field-sensitive)\n"
            "  Shop.main:item  src/shop/Shop.java:14\n");
}

TEST(Text, CallsAreGroupedByCaller) {
  const api::Calls report{rows_of<api::CallSite>({{in_main(4), "run", {{"B", "run", "()V"}}}, {in_main(5), "stop"}})};
  EXPECT_EQ(text_of(report),
            "shop.Shop.main()V\n"
            "  run  shop/Shop.java:4\n"
            "    -> B.run()V\n"
            "  stop  shop/Shop.java:5\n"
            "    no target\n"
            "2 calls\n");
}

TEST(Text, ACheckNamesEachDifference) {
  EXPECT_EQ(text_of(api::Check{5120, {}}), "The CFL solver and Andersen agree on 5,120 values\n");
  EXPECT_EQ(text_of(api::Check{2, {{"A.m:x", {}, {apple()}}}}),
            "The CFL solver and Andersen differ on 1 of 2 values\n  A.m:x\n    only Andersen  a\n");
}

TEST(Text, TheOverviewSuggestsAQueryThatAShellAccepts) {
  EXPECT_EQ(text_of(api::Overview{1, 2000, "/jdk", 17, {"A.main"}, 40, "A$B.m:x"}, {.command = "jpta app.jar"}),
            "Application  1 class\n"
            "Libraries    2,000 classes\n"
            "JDK          17 at /jdk\n"
            "Roots        A.main\n"
            "In scope     40 methods\n"
            "\n"
            "Try: jpta app.jar --query 'A$B.m:x'\n");
}

TEST(Text, TheOverviewFoldsTheLibrariesThatAreNotUsed) {
  api::Overview overview{.missing_classes = {"a.B"}};
  overview.libraries = {{"guava.jar", api::Treatment::kAnalysed, "it has no model", {}, 9, 1200, 0},
                        {"SLF4J", api::Treatment::kModelled, "built in", {}, 9, 0, 2}};
  overview.libraries.resize(100, {"idle.jar"});
  EXPECT_THAT(text_of(overview), testing::HasSubstr("\n"
                                                    "Library    Treatment  In scope       Reason\n"
                                                    "guava.jar  analysed   1,200 methods  it has no model\n"
                                                    "SLF4J      modelled   2 models       built in\n"
                                                    "98 libraries with nothing in scope (--all lists them)\n"
                                                    "\n"
                                                    "Code in scope lacks 1 class:\n"
                                                    "  a.B\n"));
  EXPECT_THAT(text_of(overview, {.fold = false}), testing::HasSubstr("idle.jar   analysed   nothing"));
}

TEST(Text, AChainNamesEachCause) {
  using Cause = api::ScopeStep::Cause;
  const api::Place main{"p.A", "main", "()V", "p/A.java"}, info{"q.Log", "info", "()V"};
  const api::MethodInScope method{
      info,
      true,
      api::Treatment::kModelled,
      "log.jar",
      "",
      {{Cause::kLauncher, main}, {Cause::kCall, info, {"p.A", "main", "()V", "p/A.java", 7}, "log.jar", true}}};
  EXPECT_EQ(text_of(api::WhyInScope{"Log.info", {method}}),
            "Log.info is called, but modelled and not analysed\n"
            "  1.  A.main    launched\n"
            "  2.  Log.info  called  p/A.java:7  log.jar, model\n");
}

TEST(Text, OnlyThePagesOwnEscapesReachTheTerminal) {
  const api::PointsTo answer = points_to({library_object("\x1b[2J\n\xff")});
  EXPECT_THAT(text_of(answer), EndsWith("  merged \\u001b[2J\\n\ufffd\n"));
  EXPECT_THAT(text_of(answer, {.colour = true}), EndsWith("  \x1b[32mmerged \\u001b[2J\\n\ufffd\x1b[0m\n"));
}

}  // namespace
}  // namespace jpta::reports
