// An answer as text: a sentence that gives it and its precision, then its evidence, then its gaps.
#include <fmt/core.h>

#include "reports/names.h"
#include "reports/phrases.h"
#include "reports/text_layout.h"

namespace jpta::reports {
namespace {

void print_heading(TextLayout& page, const api::Answer& answer, const std::string& predicate) {
  page.start_section();
  const bool is_coarse = answer.precision > api::Precision::kFieldSensitive;
  const Cell precision{fmt::format(" ({})", name_of(answer.precision)), is_coarse ? Style::kCaution : Style::kFaint};
  page.line(0, {{answer.query, Style::kStrong}, {predicate}, precision});
}

void print_caveats(TextLayout& page, const api::Answer& answer) {
  if (!answer.reachable) {
    page.line(1, {{"No root reaches this code, so it is answered as under --library.", Style::kCaution}});
  }
  page.gaps(1, answer.gaps);
}

}  // namespace

void print_result(TextLayout& page, const api::PointsTo& answer) {
  const std::string because = answer.reason.empty() ? "" : ": " + answer.reason;
  print_heading(page, answer,
                answer.objects.empty() ? " points to nothing" + because
                                       : " may point to " + counted(answer.objects.size(), "object"));
  page.objects(1, answer.objects, answer.explanations, answer.direct);
  print_caveats(page, answer);
}

void print_result(TextLayout& page, const api::Alias& answer) {
  std::string verdict = fmt::format(": {} alias", name_of(answer.verdict));
  if (!answer.objects.empty()) {
    verdict += ", sharing " + counted(answer.objects.size(), "object");
  } else if (!answer.reason.empty()) {
    verdict += ", " + answer.reason;
  }
  print_heading(page, answer, verdict);
  page.objects(1, answer.objects, answer.explanations);
  print_caveats(page, answer);
}

void print_result(TextLayout& page, const api::Values& answer) {
  const std::string count = counted(answer.values.size(), "variable or field", "variables and fields");
  print_heading(page, answer, (answer.kind == api::Values::Kind::kFlowsTo ? " may flow to " : " may alias ") + count);
  std::vector<Row> rows;
  rows.reserve(answer.values.size());
  for (const api::Value& value : answer.values) rows.push_back({1, {{value.selector}, page.location(value.place)}});
  page.table(std::move(rows));
  print_caveats(page, answer);
}

}  // namespace jpta::reports
