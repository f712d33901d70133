#include <gmock/gmock.h>

#include <cstdio>
#include <cstdlib>

#include "reports/writer.h"
#include "tests/reports/examples.h"

namespace jpta::reports {
namespace {

using Kind = api::Step::Kind;
using testing::HasSubstr;
using testing::Not;

std::string dot_of(const std::vector<api::Result>& results, DotOptions options = {}) {
  std::string out;
  const auto writer = make_dot_writer([&](std::string_view piece) { out += piece; }, options);
  for (const api::Result& result : results) writer->write(result);
  writer->finish({}, {});
  return out;
}

int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

api::ObjectRef pear() { return shared({"p", api::ObjectKind::kNew, "shop.Pear", in_main(13), true}); }

api::PointsTo named(const std::string& name) {
  const api::Place place{name, name, name, name, 1, 0};
  const api::ObjectRef object = shared({name, api::ObjectKind::kNew, name, place, true});
  api::PointsTo answer = points_to({object});
  answer.query = name;
  answer.gaps = {{api::GapKind::kNative, name, place}};
  answer.heap.fields = {{object, name, {apple()}}};
  return answer;
}

TEST(DotWriter, DrawsEachObjectOfTheHeapOnce) {
  api::PointsTo answer = points_to({apple()});
  answer.heap.fields = {{apple(), "next", {apple(), pear()}}};
  answer.heap.unopened = {pear()};
  const std::string dot = dot_of({answer});
  EXPECT_EQ(occurrences(dot, "new Apple"), 1);
  EXPECT_THAT(dot, HasSubstr("n0 -> n1;"));
  EXPECT_THAT(dot, HasSubstr("n1 -> n1 [label=< next >]"));
  EXPECT_THAT(dot, HasSubstr("n1 -> n2 [label=< next >]"));
  EXPECT_THAT(dot, HasSubstr("(fields not shown)"));
  EXPECT_THAT(dot, HasSubstr("to depth 3"));
}

TEST(DotWriter, PathsShareTheirCommonEnd) {
  const api::Step stored{Kind::kPut, "the list", "", in_main(20), "List.add"};
  api::PointsTo answer = points_to({apple(), pear()});
  answer.explanations = {{apple(), {{Kind::kNew, "", "a", in_main(12)}, stored}},
                         {pear(), {{Kind::kNew, "", "p", in_main(13)}, stored}}};
  const std::string dot = dot_of({answer});
  EXPECT_EQ(occurrences(dot, "stored in the list by List.add"), 1);
  EXPECT_EQ(occurrences(dot, "made and assigned to"), 2);
  EXPECT_EQ(occurrences(dot, " -> "), 5);
}

TEST(DotWriter, FoldsLongListsByType) {
  std::vector<api::ObjectRef> objects;
  for (int i = 0; i < 20; ++i) objects.push_back(shared({std::to_string(i), api::ObjectKind::kNew, "shop.Apple"}));
  EXPECT_THAT(dot_of({points_to(objects)}), HasSubstr("14 × Apple"));
  EXPECT_EQ(occurrences(dot_of({points_to(objects)}, {.fold = false}), "new Apple"), 20);
}

TEST(DotWriter, ACrowdedFieldIsOneBox) {
  const std::vector crowd = {library_object("A"), library_object("B"), library_object("C"), library_object("D")};
  api::PointsTo answer = points_to({apple()});
  answer.heap.fields = {{apple(), "first", crowd}, {apple(), "last", crowd}};
  const std::string dot = dot_of({answer});
  EXPECT_THAT(dot, HasSubstr("n2 [label=<4 objects"));
  EXPECT_THAT(dot, HasSubstr("n1 -> n2 [label=< first, last >]"));
}

TEST(DotWriter, MarksWhatAliasesShare) {
  api::Alias answer;
  answer.objects = {apple()};
  answer.sides = {{"x", {apple()}}, {"y", {apple(), pear()}}};
  const std::string dot = dot_of({answer});
  EXPECT_EQ(occurrences(dot, ">shared<"), 1);
  EXPECT_EQ(occurrences(dot, "penwidth=2"), 2);
  EXPECT_EQ(occurrences(dot, " -> "), 3);
}

TEST(DotWriter, DrawsOneArrowForRepeatedCalls) {
  const api::CallSite call{in_main(3), "add", {{"shop.Cart", "add", "()V"}}};
  const std::string dot = dot_of({api::Calls{rows_of<api::CallSite>({call, call})}});
  EXPECT_THAT(dot, HasSubstr("Cart.add"));
  EXPECT_EQ(occurrences(dot, " -> "), 1);
}

TEST(DotWriter, NamesStayText) {
  const std::string dot = dot_of({named("<img src=\"x\"/>&\\N\n")});
  EXPECT_THAT(dot, HasSubstr(R"(&lt;img src=&quot;x&quot;/&gt;&amp;\\N)"));
  EXPECT_THAT(dot, Not(HasSubstr("<img")));
}

TEST(DotWriter, GraphvizAcceptsSeveralResultsWithAnyNames) {
  if (std::system("command -v dot >/dev/null") != 0) GTEST_SKIP() << "Graphviz is not installed";
  std::vector<api::Result> results = {api::Failure{"x", "no such value"}, api::Check{}};
  for (const std::string& name :
       std::vector<std::string>{"", " ", "\"]; } <b>", "a\\", "&bad;]]>", "\xef\xbf\xbf\xff\x1b",
                                "\xed\xa0\x80\xc0\x80", std::string(70'000, '&')}) {
    results.emplace_back(named(name));
    results.emplace_back(api::GraphListing{
        rows_of<api::GraphMethod>({{name, {{"put", name, name, name}, {"call", "(" + name + ")", name, name}}}})});
  }
  FILE* graphviz = popen("errors=$(dot -Tsvg 2>&1 >/dev/null) && test -z \"$errors\"", "w");
  ASSERT_NE(graphviz, nullptr);
  std::fputs(dot_of(results).c_str(), graphviz);
  EXPECT_EQ(pclose(graphviz), 0);
}

}  // namespace
}  // namespace jpta::reports
