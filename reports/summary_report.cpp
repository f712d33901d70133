// Method summaries, as text and as JSON.
#include <fmt/format.h>

#include "reports/json_members.h"
#include "reports/phrases.h"
#include "reports/text_layout.h"

namespace jpta::reports {
namespace {

constexpr const char* kRootNames[] = {"null", "this", "parameter", "static", "new", "value", "unknown"};

void write_term(JsonStream& json, const api::Term& term) {
  json.string("path", term.text);
  json.string("root", kRootNames[static_cast<int>(term.root)]);
  if (term.root == api::Term::Root::kParameter) json.number("parameter", term.parameter);
  if (!term.fields.empty()) {
    json.open_array("fields");
    for (const std::string& field : term.fields) json.string(nullptr, field);
    json.close_array();
  }
  if (term.is_many) json.boolean("many", true);
  write_members(json, term.place);
}

void write_case(JsonStream& json, const api::SummaryCase& each) {
  const auto term = [&](const api::Term& given) { write_term(json, given); };
  const auto write = [&](const api::Write& given) {
    json.object("location", [&] { term(given.location); });
    json.list("values", given.values, term);
    json.boolean("always", given.is_sure);
  };
  json.list("assumptions", each.assumptions, [&](const api::Assumption& assumption) {
    json.object("first", [&] { term(assumption.first); });
    json.object("second", [&] { term(assumption.second); });
    json.boolean("same", assumption.are_same);
  });
  json.list("reads", each.reads, term);
  json.boolean("more_reads", each.has_more_reads);
  json.list("writes", each.writes, write);
  json.list("passing_writes", each.passing_writes, write);
  json.list("returns", each.returns, term);
  json.list("leaks", each.leaks, term);
  json.boolean("returns_normally", each.returns_normally);
  json.boolean("unknown_effects", each.has_unknown_effects);
  json.boolean("unknown_effects_if_thrown", each.has_unknown_effects_if_it_throws);
}

std::string joined(std::span<const api::Term> terms, std::string_view separator) {
  std::string text;
  for (const api::Term& term : terms) text.append(text.empty() ? "" : separator).append(term.text);
  return text;
}

std::string write_text(const api::Write& write) {
  return write.values.empty() ? write.location.text : write.location.text + " = " + joined(write.values, " | ");
}

std::vector<Row> rows_of(const api::SummaryCase& each, int depth) {
  std::vector<Row> rows;
  const auto add = [&](const char* verb, std::string text, Style style = Style::kPlain) {
    if (!text.empty()) rows.push_back({depth, {{verb, Style::kFaint}, {std::move(text), style}}});
  };
  add("reads", each.has_more_reads ? "more than can be listed" : joined(each.reads, ", "));
  for (const api::Write& write : each.writes) add(write.is_sure ? "writes" : "may write", write_text(write));
  for (const api::Write& write : each.passing_writes) add("meanwhile", write_text(write));
  add("returns", each.returns_normally ? joined(each.returns, " | ") : "never");
  add("leaks", joined(each.leaks, ", "));
  if (each.has_unknown_effects_if_it_throws) {
    add("unknown", each.has_unknown_effects ? "it may read and write anything" : "before it throws, it may do anything",
        Style::kCaution);
  }
  if (rows.empty()) rows.push_back({depth, {{"no effect on the heap", Style::kFaint}}});
  return rows;
}

std::string condition_of(const api::SummaryCase& each) {
  std::string text;
  for (const auto& [first, second, are_same] : each.assumptions) {
    text += fmt::format("{} {} {} {}", text.empty() ? "if" : " and", first.text, are_same ? "==" : "!=", second.text);
  }
  return text;
}

}  // namespace

void write_members(JsonStream& json, const api::Summaries& report) {
  json.string("kind", "summaries");
  json.rows("methods", report.methods, [&](const api::MethodSummary& method) {
    write_members(json, method.place);
    json.boolean("reachable", method.reachable);
    json.list("cases", method.cases, [&](const api::SummaryCase& each) { write_case(json, each); });
    write_list(json, "gaps", method.gaps);
  });
}

void print_result(TextLayout& page, const api::Summaries& report) {
  std::size_t methods = 0, complete = 0;
  report.methods([&](const api::MethodSummary& method) {
    ++methods;
    complete += method.gaps.empty() ? 1 : 0;
    page.start_section();
    page.line(0, {{full_method(method.place), Style::kStrong},
                  {method.reachable ? "" : " (no root reaches it)", Style::kFaint}});
    for (const api::SummaryCase& each : method.cases) {
      if (!each.assumptions.empty()) page.line(1, {{condition_of(each), Style::kObject}});
      page.table(rows_of(each, each.assumptions.empty() ? 1 : 2));
    }
    page.gaps(1, method.gaps);
  });
  page.start_section();
  page.line(0, {{fmt::format("{}, {} of them without gaps", counted(methods, "method"), complete), Style::kFaint}});
}

}  // namespace jpta::reports
