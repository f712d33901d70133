// Names from class files in the two formats that other tools parse: SARIF and Datalog.
#include <gmock/gmock.h>

#include "reports/writer.h"
#include "tests/reports/examples.h"

namespace jpta::reports {
namespace {

std::string sarif_of(const api::Result& result) {
  std::string out;
  const auto writer = make_sarif_writer([&](std::string_view piece) { out += piece; }, {"1.2.3"});
  writer->write(result);
  writer->finish({}, {});
  return out;
}

std::string sarif_of_cast(api::Place place, std::string type = "shop.Pear") {
  const api::Cast cast{std::move(place), std::move(type), api::Cast::Verdict::kMayFail, "why", {}, {apple()}};
  return sarif_of(api::Casts{rows_of(std::vector{cast})});
}

TEST(Sarif, PathsBecomeUris) {
  EXPECT_THAT(sarif_of_cast({.file = "a:b/\xc3\x9c #1.java"}),
              testing::HasSubstr(R"({"uri":"a%3Ab/%C3%9C%20%231.java","uriBaseId":"%SRCROOT%"})"));
  EXPECT_THAT(sarif_of_cast({.file = "/src/A.java"}), testing::HasSubstr(R"({"uri":"file:///src/A.java"})"));
}

TEST(Sarif, AClassWithoutDebugInformationHasOnlyALogicalLocation) {
  EXPECT_THAT(sarif_of_cast({"a.B", "c", "()V"}),
              testing::HasSubstr(R"("locations":[{"logicalLocations":[{"fullyQualifiedName":"a.B.c()V",)"));
}

TEST(Sarif, NamesSpellNoLinkAndNoPlaceholder) {
  EXPECT_THAT(sarif_of_cast(in_main(3), "[a](b){0}"), testing::HasSubstr("The cast to [a] (b){{0}} may fail"));
}

TEST(Sarif, ABadPatternFailsTheInvocation) {
  EXPECT_THAT(sarif_of(api::Failure{"Shpo", "no such class"}),
              testing::HasSubstr(R"("executionSuccessful":false,"toolExecutionNotifications":[{"level":"error",)"));
}

TEST(Datalog, NamesStayInsideTheirStringsAndComments) {
  std::string out;
  const auto writer = make_datalog_writer([&](std::string_view piece) { out += piece; });
  writer->write(api::GraphFacts{rows_of(std::vector<api::Fact>{{"variable", {"a\").\\", std::int64_t{-1}}}})});
  EXPECT_THAT(out, testing::EndsWith("\nvariable(\"a\\\").\\\\\",-1).\n"));
  out.clear();
  writer->finish(std::vector<std::string>{"one\nnew(1,2)."}, {});
  EXPECT_EQ(out.find('\n'), out.size() - 1);
}

}  // namespace
}  // namespace jpta::reports
