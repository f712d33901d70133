#include "cli/arguments.h"

#include <gmock/gmock.h>

namespace jpta::cli {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Kind = api::Question::Kind;

Arguments parsed(std::vector<std::string> words) { return std::get<Arguments>(parse_arguments(std::move(words))); }
std::string refusal(std::vector<std::string> words) {
  words.insert(words.begin(), "app.jar");
  return std::get<Error>(parse_arguments(std::move(words))).message;
}

MATCHER_P2(Asks, kind, operands, "") {
  const auto* question = std::get_if<api::Question>(&arg);
  return question != nullptr && question->kind == kind && question->operands == operands;
}
auto asks(Kind kind, std::vector<std::string> operands) { return Asks(kind, std::move(operands)); }

TEST(Arguments, MixedQuestionsKeepTheirOrder) {
  const Arguments arguments = parsed({"--alias",   "a",       "b",   "one.jar",    "--query=c(int,int):x[]",
                                      "--check",   "--alias", "d",   "e",          "--queries",
                                      "-",         "--query", "f",   "two.jar",    "--report",
                                      "calls",     "--in",    "p.*", "--flows-to", "g",
                                      "--aliases", "h"});
  EXPECT_THAT(arguments.analysis.inputs, ElementsAre("one.jar", "two.jar"));
  EXPECT_THAT(
      arguments.questions,
      ElementsAre(asks(Kind::kAlias, {"a", "b"}), asks(Kind::kPointsTo, {"c(int,int):x[]"}),
                  asks(Kind::kCheck, {"p.*"}), asks(Kind::kAlias, {"d", "e"}),
                  testing::VariantWith<QueryFile>(testing::Field(&QueryFile::path, "-")), asks(Kind::kPointsTo, {"f"}),
                  asks(Kind::kCalls, {"p.*"}), asks(Kind::kFlowsTo, {"g"}), asks(Kind::kAliases, {"h"})));
}

TEST(Arguments, OptionsReachTheAnalysis) {
  const api::Options options =
      parsed({"app.jar", "-cp", "a.jar:lib/*", "--classpath", "b.jar", "--solver", "cfl", "--solver", "andersen",
              "--context", "off", "--timeout", "0.5", "--budget", "10", "--jdk-code", "full", "--", "-cp"})
          .analysis;
  EXPECT_THAT(options.inputs, ElementsAre("app.jar", "-cp"));
  EXPECT_THAT(options.class_path, ElementsAre("a.jar:lib/*", "b.jar"));
  EXPECT_EQ(options.solver, api::SolverKind::kAndersen);
  EXPECT_EQ(options.jdk_code, api::JdkCode::kFull);
  EXPECT_FALSE(options.context);
  EXPECT_TRUE(options.flow);
  EXPECT_EQ(options.timeout, 0.5);
  EXPECT_EQ(options.budget, 10U);
}

TEST(Arguments, TheBoundaryAndTheBoundsReachTheAnalysis) {
  const Arguments arguments =
      parsed({"app.jar", "--library-code", "full", "--application", "a", "--application", "b.*", "--models", "m",
              "--max-time", "2.5", "--max-memory", "1.5g", "--why-in-scope", "A.m"});
  const api::Options& options = arguments.analysis;
  EXPECT_EQ(options.library_code, api::LibraryCode::kFull);
  EXPECT_THAT(options.application, ElementsAre("a", "b.*"));
  EXPECT_THAT(options.model_files, ElementsAre("m"));
  EXPECT_EQ(options.max_time, 2.5);
  EXPECT_EQ(options.max_memory, 1536U << 20);
  EXPECT_THAT(arguments.questions, ElementsAre(asks(Kind::kWhyInScope, {"A.m"})));
  EXPECT_EQ(parsed({"app.jar", "--max-memory", "300MB"}).analysis.max_memory, 300U << 20);
}

TEST(Arguments, ABoundIsAboveZeroAndASizeHasItsUnit) {
  EXPECT_EQ(refusal({"--max-time", "0"}), "--max-time needs a number of seconds above 0, such as 2.5, not '0'");
  for (const std::string size : {"512", "0M", "-1G", "G", "2X", "2GG", "infG", "9999999T"}) {
    EXPECT_EQ(refusal({"--max-memory=" + size}), "--max-memory needs a size such as 512M or 2G, not '" + size + "'");
  }
}

TEST(Arguments, WhatHasNoMeaningIsRefused) {
  EXPECT_EQ(refusal({"--solver", "fast"}), "--solver fast is unknown; choose from: cfl, andersen, steensgaard, types");
  EXPECT_THAT(refusal({"--fields", "based", "--solver", "types"}), HasSubstr("needs --solver cfl"));
  EXPECT_THAT(refusal({"--lsp", "--query", "x"}), HasSubstr("--lsp takes no questions"));
}

TEST(Arguments, AFormatMustFitTheQuestions) {
  const std::string sarif = "--format sarif needs --report casts, nulls or escapes, and no other question";
  EXPECT_EQ(refusal({"--format", "sarif"}), sarif);
  EXPECT_EQ(refusal({"--format", "sarif", "--report", "casts", "--queries", "-"}), sarif);
  EXPECT_THAT(refusal({"--format", "datalog", "--report", "calls"}), HasSubstr("needs --report graph"));
  EXPECT_THAT(refusal({"--format", "dot", "--report", "aliases"}), HasSubstr("draws only"));
  EXPECT_THAT(parsed({"a.jar", "--report", "graph", "--format", "datalog"}).questions,
              ElementsAre(asks(Kind::kFacts, {})));
}

TEST(Arguments, WrongUsageNamesTheCause) {
  EXPECT_EQ(refusal({"--scope", "all"}), "--scope all is unknown; choose from: rta, points-to");
  EXPECT_EQ(refusal({"--qeury", "x"}), "unknown option --qeury");
  EXPECT_EQ(refusal({"--alias", "a", "--json"}), "--alias needs VALUE VALUE before --json");
  EXPECT_EQ(refusal({"--alias", "a"}), "--alias needs VALUE VALUE");
  EXPECT_EQ(refusal({"--report"}), "--report needs KIND");
  EXPECT_EQ(refusal({"--budget", "-1"}), "--budget needs a whole number of steps, not '-1'");
  EXPECT_EQ(refusal({"--timeout", "nan"}), "--timeout needs a number of seconds, such as 2.5, not 'nan'");
  EXPECT_EQ(refusal({"--in", "p"}), "--in needs --report or --check");
  EXPECT_EQ(refusal({"--jdk", "d", "--no-jdk"}), "--jdk and --no-jdk contradict each other");
  EXPECT_THAT(std::get<Error>(parse_arguments({})).message, HasSubstr("no INPUT"));
}

TEST(Arguments, HelpAndVersionNeedNoInput) {
  EXPECT_THAT(std::get<Information>(parse_arguments({"--help"})).text, HasSubstr("--alias VALUE VALUE"));
  EXPECT_THAT(std::get<Information>(parse_arguments({"--version"})).text, testing::StartsWith("jpta "));
}

}  // namespace
}  // namespace jpta::cli
