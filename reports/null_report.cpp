// The dereferences, as text and as JSON.
#include <fmt/format.h>

#include <map>
#include <utility>

#include "reports/json_members.h"
#include "reports/names.h"
#include "reports/phrases.h"
#include "reports/text_layout.h"

namespace jpta::reports {

void write_members(JsonStream& json, const api::Nulls& report) {
  json.string("kind", "nulls");
  json.rows("dereferences", report.dereferences, [&](const api::Dereference& dereference) {
    write_members(json, dereference.place);
    json.string("verdict", name_of(dereference.verdict));
    json.string("what", dereference.what);
    json.string("reason", dereference.reason);
    write_list(json, "path", dereference.path);
  });
}

void print_result(TextLayout& page, const api::Nulls& report) {
  using Verdict = api::Dereference::Verdict;
  page.start_section();
  std::size_t total = 0;
  std::map<Verdict, std::size_t> counts;
  report.dereferences([&](const api::Dereference& dereference) {
    ++total;
    ++counts[dereference.verdict];
    if (dereference.verdict != Verdict::kNull) return;
    page.start_method(dereference.place);
    page.table({{1, {{dereference.what}, page.location(dereference.place), {dereference.reason, Style::kCaution}}}});
    std::vector<Row> rows;
    for (const api::Step& step : dereference.path) {
      rows.push_back(page.placed(2, {fmt::format("{}. {}", rows.size() + 1, describe(step))}, step.place));
    }
    page.table(std::move(rows));
  });
  page.line(0, {{fmt::format("{}: {} safe, {} reached by null, {} unknown, {} unreachable",
                             counted(total, "dereference"), counts[Verdict::kSafe], counts[Verdict::kNull],
                             counts[Verdict::kUnknown], counts[Verdict::kUnreachable]),
                 Style::kFaint}});
}

}  // namespace jpta::reports
