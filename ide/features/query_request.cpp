#include "ide/features/query_request.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "reports/writer.h"

namespace jpta::ide {

Questions questions_in(const JsonView& params, const Host& host) {
  const auto list = [&](const char* name) {
    const std::optional<std::vector<std::string>> strings = params[name].strings();
    if (strings || params[name].is_null()) return strings.value_or(std::vector<std::string>());
    throw RpcError{ErrorCode::kInvalidParams, fmt::format("\"{}\" must be a list of strings", name)};
  };
  if (params["arguments"].is_null() && params["queries"].is_null()) {
    throw RpcError{ErrorCode::kInvalidParams, R"(jpta/query takes {"arguments": [WORD...]} or {"queries": [LINE...]})"};
  }
  const std::vector<std::string> lines = list("queries");
  Expected<Questions> questions = host.read_questions(list("arguments"), fmt::format("{}", fmt::join(lines, "\n")));
  if (!questions) throw RpcError{ErrorCode::kInvalidParams, questions.error().message};
  return std::move(*questions);
}

Lane lane_for(const Questions& questions) {
  using Kind = api::Question::Kind;
  constexpr std::size_t kLargestBatch = 100;
  const auto is_short = [](const Questions::value_type& each) {
    const auto* question = std::get_if<api::Question>(&each);
    return question == nullptr || question->kind == Kind::kPointsTo || question->kind == Kind::kFlowsTo ||
           question->kind == Kind::kAlias || question->kind == Kind::kAliases || question->kind == Kind::kWhyInScope;
  };
  return questions.size() <= kLargestBatch && std::ranges::all_of(questions, is_short) ? Lane::kQuestion
                                                                                       : Lane::kReport;
}

Json answer_questions(const Lease& lease, const Questions& questions) {
  api::Analysis& analysis = lease.analysis();
  std::string document;
  const std::unique_ptr<reports::Writer> writer = reports::make_json_writer([&](std::string_view piece) {
    lease.task().beat("writing the answers");
    if (document.append(piece).size() <= kLongestDocument) return;
    throw RpcError{
        ErrorCode::kRequestFailed,
        fmt::format("the answer is over {} MiB; narrow it with --in, or use the command line", kLongestDocument >> 20)};
  });
  if (questions.empty()) writer->write(analysis.overview());
  for (const auto& each : questions) {
    const auto* question = std::get_if<api::Question>(&each);
    writer->write(question != nullptr ? analysis.ask(*question) : std::get<api::Failure>(each));
  }
  std::vector<std::string> warnings = analysis.warnings();
  warnings.insert(warnings.end(), lease.problems().begin(), lease.problems().end());
  if (!lease.outdated().empty()) warnings.push_back("the answers are from earlier classes: " + lease.outdated());
  writer->finish(warnings, analysis.stats());
  return Json::verbatim(std::move(document));
}

}  // namespace jpta::ide
