// Which level of the ladder answers under which options, on one of the annotated programs.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>

#include "query/analysis.h"

namespace jpta::test {
namespace {

using api::Precision;
using testing::Contains;
using testing::Field;
using testing::IsEmpty;
using testing::Not;
using testing::Pointee;
using testing::SizeIs;
using Kind = api::Question::Kind;

std::unique_ptr<api::Analysis> open(api::Options options) {
  const std::filesystem::path folder = std::filesystem::path(JPTA_PROGRAM_CLASSES) / "context";
  options.inputs = {folder / "Factories.class", folder / "Factories$Box.class"};
  return std::get<0>(api::Analysis::open(std::move(options)));
}

template <typename Answer>
Answer ask(const api::Options& options, Kind kind, std::vector<std::string> operands) {
  return std::get<Answer>(open(options)->ask({kind, std::move(operands)}));
}

api::PointsTo left_item(const api::Options& options) {
  return ask<api::PointsTo>(options, Kind::kPointsTo, {"Factories.main:left.item"});
}

TEST(Ladder, RefinesByDefault) {
  const api::PointsTo answer = left_item({.explain = true});
  EXPECT_EQ(answer.precision, Precision::kContextSensitive);
  EXPECT_THAT(answer.objects, SizeIs(1));
  ASSERT_THAT(answer.explanations, SizeIs(1));
  EXPECT_EQ(answer.explanations[0].steps.back().kind, api::Step::Kind::kPut);
}

TEST(Ladder, AValueThatItsMethodDecidesNeedsOnlyPartOfTheGraph) {
  const api::Question local{Kind::kPointsTo, {"Factories.nested:outer"}};
  const auto analysis = open({});
  const auto early = std::get<api::PointsTo>(analysis->ask(local));
  const std::size_t nodes_then = analysis->stats().nodes;
  analysis->ask({Kind::kPointsTo, {"Factories.main:got"}});
  EXPECT_LT(nodes_then, analysis->stats().nodes);

  const auto late = std::get<api::PointsTo>(analysis->ask(local));
  ASSERT_THAT(early.objects, SizeIs(1));
  ASSERT_THAT(late.objects, SizeIs(1));
  EXPECT_EQ(early.objects[0]->id, late.objects[0]->id);
  EXPECT_EQ(early.precision, late.precision);
  EXPECT_TRUE(early.reachable);
}

TEST(Ladder, GivesAndersensAnswerWithoutContextsOrSteps) {
  const api::Options settings[] = {
      {.context = false}, {.budget = 0}, {.budget = 2}, {.solver = api::SolverKind::kAndersen, .timeout = 0}};
  for (const api::Options& options : settings) {
    const api::PointsTo answer = left_item(options);
    EXPECT_EQ(answer.precision, Precision::kFieldSensitive);
    EXPECT_THAT(answer.objects, SizeIs(4));
  }
}

TEST(Ladder, FallsToFieldBasedWithoutTime) {
  const api::Options settings[] = {{.timeout = 0, .explain = true},
                                   {.fields = api::Fields::kBased, .timeout = 0, .explain = true},
                                   {.fields = api::Fields::kInsensitive, .timeout = 0}};
  for (const api::Options& options : settings) {
    const api::PointsTo answer = left_item(options);
    EXPECT_EQ(answer.precision, Precision::kFieldBased);
    // `nested` stores a box in the same field of other objects.
    EXPECT_THAT(answer.objects, Contains(Pointee(Field(&api::Object::type, "context.Factories$Box"))));
    EXPECT_THAT(answer.objects, Contains(Pointee(Field(&api::Object::type, "java.lang.Object"))).Times(testing::Ge(4)));
    EXPECT_THAT(answer.explanations, IsEmpty());
    const auto alias = ask<api::Alias>(options, Kind::kAlias, {"Factories.main:left", "Factories.main:first"});
    EXPECT_EQ(alias.precision, Precision::kFieldBased);
    EXPECT_EQ(alias.verdict, api::Alias::Verdict::kNo);
    const auto aliases = ask<api::Values>(options, Kind::kAliases, {"Factories.main:left"});
    EXPECT_EQ(aliases.precision, Precision::kFieldBased);
    EXPECT_THAT(aliases.values, Contains(Field(&api::Value::name, "got")));
  }
}

TEST(Ladder, EachCoarseLevelNamesItselfAndExplains) {
  using enum api::SolverKind;
  const std::pair<api::Options, Precision> levels[] = {
      {{.fields = api::Fields::kBased}, Precision::kFieldBased},
      {{.solver = kAndersen, .fields = api::Fields::kBased, .timeout = 0}, Precision::kFieldBased},
      {{.fields = api::Fields::kInsensitive}, Precision::kFieldInsensitive},
      {{.solver = kAndersen, .fields = api::Fields::kInsensitive}, Precision::kFieldInsensitive},
      {{.solver = kSteensgaard, .timeout = 0}, Precision::kUnification},
      {{.solver = kTypes, .scope = api::Scope::kPointsTo}, Precision::kTypes},
  };
  for (auto [options, level] : levels) {
    options.explain = true;
    const api::PointsTo answer = left_item(options);
    EXPECT_EQ(answer.precision, level);
    ASSERT_EQ(answer.explanations.size(), answer.objects.size());
    const auto has_path = [](const api::Explanation& each) { return !each.steps.empty(); };
    const std::size_t paths = std::ranges::count_if(answer.explanations, has_path);
    EXPECT_GE(paths, level < Precision::kUnification ? answer.objects.size() : 4);  // Andersen's four
    const auto aliases = ask<api::Values>(options, Kind::kAliases, {"Factories.main:left"});
    EXPECT_EQ(aliases.precision, level);
    EXPECT_THAT(aliases.values, Contains(Field(&api::Value::name, "right")));
  }
}

TEST(Ladder, OnlyTheSubsetSolversTakeAModelOfFields) {
  const auto opened = api::Analysis::open({.solver = api::SolverKind::kTypes, .fields = api::Fields::kBased});
  EXPECT_EQ(std::get<api::OpenError>(opened).cause, api::OpenError::Cause::kUsage);
}

TEST(Ladder, AnAliasQuestionStopsOnceItHasProvedNo) {
  const auto analysis = open({});
  auto answer = std::get<api::Alias>(analysis->ask({Kind::kAlias, {"Factories.main:left", "Factories.main:first"}}));
  EXPECT_EQ(answer.verdict, api::Alias::Verdict::kNo);
  EXPECT_EQ(answer.precision, Precision::kFieldSensitive);
  EXPECT_EQ(analysis->stats().visited_points, 0U);

  answer = std::get<api::Alias>(analysis->ask({Kind::kAlias, {"Factories.main:left", "Factories.main:right"}}));
  EXPECT_EQ(answer.verdict, api::Alias::Verdict::kNo);
  EXPECT_EQ(answer.precision, Precision::kContextSensitive);
  EXPECT_GT(analysis->stats().visited_points, 0U);
}

TEST(Ladder, AliasesAreToldApartByContextWithinTheBudget) {
  const auto fine = ask<api::Values>({}, Kind::kAliases, {"Factories.main:left"});
  EXPECT_EQ(fine.precision, Precision::kContextSensitive);
  EXPECT_THAT(fine.values, Contains(Field(&api::Value::name, "box")));
  EXPECT_THAT(fine.values, Not(Contains(Field(&api::Value::name, "right"))));

  const auto coarse = ask<api::Values>({.budget = 2}, Kind::kAliases, {"Factories.main:left"});
  EXPECT_EQ(coarse.precision, Precision::kFieldSensitive);
  EXPECT_THAT(coarse.values, Contains(Field(&api::Value::name, "right")));
}

}  // namespace
}  // namespace jpta::test
