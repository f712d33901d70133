// The bytes as a file of queries, which are put to the sample program, and as one selector of every kind.
#include <string>
#include <variant>

#include "cli/query_file.h"
#include "query/analysis.h"
#include "tests/fuzz/sample.h"
#include "tests/fuzz/targets.h"

namespace jpta::fuzz {

void selector(std::string_view bytes) {
  using Kind = api::Question::Kind;
  api::Analysis& analysis = sample_analysis();
  if (bytes.find('\n') == std::string_view::npos) {  // as on the command line, where nothing checks the encoding
    for (const Kind kind : {Kind::kPointsTo, Kind::kFlowsTo, Kind::kReachable, Kind::kNullness}) {
      analysis.ask({kind, {std::string(bytes)}});
    }
    return;
  }
  for (const cli::Request& request : cli::parse_queries(bytes, "input")) {
    const auto* question = std::get_if<api::Question>(&request);
    if (question == nullptr) continue;
    const api::Result result = analysis.ask(*question);
    const auto* failure = std::get_if<api::Failure>(&result);
    require(failure == nullptr || !failure->message.empty(), "a failure names its cause");
  }
}

}  // namespace jpta::fuzz
