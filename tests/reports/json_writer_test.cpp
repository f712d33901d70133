#include <gmock/gmock.h>

#include "reports/writer.h"
#include "tests/reports/examples.h"

namespace jpta::reports {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

std::string json_of(const api::Result& result) {
  std::string out;
  make_json_writer([&](std::string_view piece) { out += piece; })->write(result);
  return out.substr(out.find('[') + 1);
}

TEST(Json, TheDocumentHoldsResultsWarningsAndStats) {
  std::string out;
  const auto writer = make_json_writer([&](std::string_view piece) { out += piece; });
  writer->write(api::Check{7, {}});
  writer->write(api::Failure{"A.b:c", "no c"});
  writer->finish(std::vector<std::string>{"dead.jar"}, {1, 2, 3, 4, 5, 6, 7, 0.5, 0.25, 0});
  EXPECT_EQ(out, R"({"schema":1,"results":[{"kind":"check","compared":7,"differences":[]},)"
                 R"({"kind":"error","query":"A.b:c","message":"no c"}],"warnings":[{"message":"dead.jar"}],)"
                 R"("stats":{"classes":1,"methods":2,"nodes":3,"edges":4,"objects":5,"visited_nodes":6,)"
                 R"("visited_points":7,)"
                 R"("seconds":{"load":0.5,"graph":0.25,"solve":0.0}}})"
                 "\n");
}

TEST(Json, UnknownMembersOfAPlaceAreAbsent) {
  EXPECT_EQ(json_of(points_to({apple(), library_object("int[]")})),
            R"({"kind":"points-to","query":"Shop.main:item","reachable":true,"precision":"field-sensitive","gaps":[],)"
            R"("objects":[{"id":"a","kind":"new","type":"shop.Apple","class":"shop.Shop","method":"main",)"
            R"("descriptor":"()V","file":"shop/Shop.java","line":12,"offset":0,"application":true},)"
            R"({"id":"merged:int[]","kind":"merged","type":"int[]","application":false}]})");
}

TEST(Json, AnEmptyAnswerHasItsReasonAndGaps) {
  api::PointsTo answer = points_to({});
  answer.reason = "only null";
  answer.gaps = {{api::GapKind::kMissingClass, "no a.B", {"a.A"}}};
  EXPECT_THAT(json_of(answer), EndsWith(R"("gaps":[{"kind":"missing-class","message":"no a.B","class":"a.A"}],)"
                                        R"("objects":[],"reason":"only null"})"));
}

TEST(Json, AnAliasHasTwoPathsForEachObject) {
  api::Alias answer;
  answer.verdict = api::Alias::Verdict::kMust;
  answer.objects = {apple()};
  answer.explanations = {{apple(), {{api::Step::Kind::kNew, "shop.Apple", "x"}}},
                         {apple(), {{api::Step::Kind::kGet, "f", "y"}}}};
  EXPECT_THAT(json_of(answer), HasSubstr(R"("alias":"must")"));
  EXPECT_THAT(json_of(answer), EndsWith(R"("path":[{"kind":"new","detail":"shop.Apple","into":"x"}],)"
                                        R"("second_path":[{"kind":"get","detail":"f","into":"y"}]}]})"));
}

TEST(Json, CallsListTheirTargets) {
  const api::CallSite call{{"A", "m", "()V", "", 9, 3}, "run", {{"B", "run", "()V"}}};
  EXPECT_EQ(json_of(api::Calls{rows_of<api::CallSite>({call})}),
            R"({"kind":"calls","calls":[{"class":"A","method":"m","descriptor":"()V","line":9,"offset":3,)"
            R"("name":"run","targets":[{"class":"B","method":"run","descriptor":"()V"}]}]})");
}

TEST(Json, ACheckListsEachObjectOnce) {
  const api::ObjectRef object = library_object("T");
  EXPECT_EQ(json_of(api::Check{2, {{"x", {object}, {}}, {"y", {}, {object}}}}),
            R"({"kind":"check","compared":2,"differences":[{"selector":"x","only_cfl":["merged:T"],)"
            R"("only_andersen":[]},{"selector":"y","only_cfl":[],"only_andersen":["merged:T"]}],)"
            R"("objects":[{"id":"merged:T","kind":"merged","type":"T","application":false}]})");
}

TEST(Json, HostileNamesStayValid) {
  EXPECT_EQ(json_of(api::Failure{"\"\\\n\xc0\x80", "\xff\xed\xa1\x82"}),
            R"({"kind":"error","query":"\"\\\n\u0000","message":")"
            "\ufffd\ufffd\"}");
}

TEST(Json, AReportStreamsBeforeItsLastRow) {
  std::size_t written = 0, written_before_the_end = 0;
  const api::Reachable report{[&](const auto& take) {
    for (int line = 1; line <= 1000; ++line) take(in_main(line));
    written_before_the_end = written;
  }};
  make_json_writer([&](std::string_view piece) { written += piece.size(); })->write(report);
  EXPECT_GT(written_before_the_end, written / 2);
}

}  // namespace
}  // namespace jpta::reports
