// The reports as text, a row at a time.
#include <fmt/format.h>

#include <map>
#include <variant>

#include "reports/names.h"
#include "reports/phrases.h"
#include "reports/text_layout.h"

namespace jpta::reports {
namespace {

void print_cast(TextLayout& page, const api::Cast& cast) {
  std::string verdict = fmt::format("{}: {}", describe(cast.verdict), cast.reason);
  if (cast.precision > api::Precision::kFieldSensitive) verdict += fmt::format(" ({})", name_of(*cast.precision));
  const Style style = cast.verdict == api::Cast::Verdict::kSafe ? Style::kFaint : Style::kCaution;
  page.table({{1, {{"(" + cast.type + ")"}, page.location(cast.place), {verdict, style}}}});
  const auto print_rest = [&](std::size_t count, std::string_view noun) {
    if (count > 0) page.line(2, {{"and " + counted(count, noun), Style::kFaint}});
  };
  page.objects(2, cast.objects);
  print_rest(cast.object_count - cast.objects.size(), "more object");
  for (const api::Gap& gap : cast.gaps) page.table({page.placed(2, {describe(gap)}, gap.place)});
  print_rest(cast.gap_count - cast.gaps.size(), "more gap");
}

}  // namespace

void print_result(TextLayout& page, const api::Calls& report) {
  page.start_section();
  std::size_t calls = 0;
  report.calls([&](const api::CallSite& call) {
    ++calls;
    page.start_method(call.place);
    page.table({{1, {{call.name}, page.location(call.place)}}});
    for (const api::Place& target : call.targets) page.line(2, {{"-> " + full_method(target)}});
    for (const api::Gap& gap : call.gaps) page.line(2, {{"-> unseen code: " + gap.message, Style::kCaution}});
    if (call.targets.empty() && call.gaps.empty()) page.line(2, {{"no target", Style::kFaint}});
  });
  page.line(0, {{counted(calls, "call"), Style::kFaint}});
}

void print_result(TextLayout& page, const api::Reachable& report) {
  page.start_section();
  std::size_t methods = 0;
  report.methods([&](const api::Place& method) {
    ++methods;
    page.line(0, {{full_method(method)}});
  });
  page.line(0, {{counted(methods, "reachable method"), Style::kFaint}});
}

void print_result(TextLayout& page, const api::GraphListing& report) {
  report.methods([&](const api::GraphMethod& method) {
    page.start_section();
    page.line(0, {{method.name, Style::kStrong}});
    std::vector<Row> rows;
    rows.reserve(method.edges.size());
    for (const api::GraphEdge& edge : method.edges) {
      const std::string kind = edge.label.empty() ? edge.kind : fmt::format("{}[{}]", edge.kind, edge.label);
      rows.push_back({1, {{kind, Style::kObject}, {edge.from + " -> " + edge.to}}});
    }
    page.table(std::move(rows));
  });
}

void print_result(TextLayout& page, const api::Check& check) {
  page.start_section();
  const std::string compared = counted(check.compared, "value");
  if (check.differences.empty()) {
    page.line(0, {{"The CFL solver and Andersen agree on " + compared}});
    return;
  }
  page.line(0, {{fmt::format("The CFL solver and Andersen differ on {} of {}", check.differences.size(), compared),
                 Style::kCaution}});
  for (const api::Difference& difference : check.differences) {
    page.line(1, {{difference.selector, Style::kStrong}});
    std::vector<Row> rows;
    for (const auto& object : difference.only_cfl) rows.push_back({2, {{"only CFL"}, {object->id}}});
    for (const auto& object : difference.only_andersen) rows.push_back({2, {{"only Andersen"}, {object->id}}});
    page.table(std::move(rows));
  }
}

void print_result(TextLayout& page, const api::Casts& report) {
  using Verdict = api::Cast::Verdict;
  page.start_section();
  std::size_t casts = 0;
  std::map<Verdict, std::size_t> counts;
  report.casts([&](const api::Cast& cast) {
    ++casts;
    ++counts[cast.verdict];
    page.start_method(cast.place);
    print_cast(page, cast);
  });
  page.line(0, {{fmt::format("{}: {} safe, {} may fail, {} unknown, {} unreachable", counted(casts, "cast"),
                             counts[Verdict::kSafe], counts[Verdict::kMayFail], counts[Verdict::kUnknown],
                             counts[Verdict::kUnreachable]),
                 Style::kFaint}});
}

void print_result(TextLayout& page, const api::GraphFacts& report) {
  page.start_section();
  report.facts([&](const api::Fact& fact) {
    std::string terms;
    for (const api::Fact::Term& term : fact.terms) {
      std::visit([&](const auto& value) { terms += fmt::format(" {}", value); }, term);
    }
    page.line(0, {{fact.relation, Style::kObject}, {terms}});
  });
}

}  // namespace jpta::reports
