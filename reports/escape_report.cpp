#include "reports/escape_report.h"

#include <fmt/core.h>

#include <array>
#include <map>
#include <utility>

#include "reports/json_members.h"
#include "reports/names.h"
#include "reports/phrases.h"
#include "reports/text_layout.h"

namespace jpta::reports {
namespace {

void print_escape(TextLayout& page, const api::Escape& escape) {
  const bool is_local = escape.verdict == api::Escape::Verdict::kLocal;
  const std::string verdict(name_of(escape.verdict));
  page.table({{1,
               {{escape.type, Style::kObject},
                page.location(escape.place),
                {is_local ? verdict : verdict + ": " + escape.reason, is_local ? Style::kFaint : Style::kPlain}}}});
  std::vector<Row> rows;
  for (const auto& holder : escape.holders) rows.push_back(page.placed(2, {describe(holder)}, holder.place));
  if (const std::size_t rest = escape.holder_count - escape.holders.size(); rest > 0) {
    rows.push_back({2, {{"and " + counted(rest, "more holder"), Style::kFaint}}});
  }
  if (escape.cause.offset) rows.push_back(page.placed(2, {"leaves here"}, escape.cause));
  for (const api::Gap& gap : escape.gaps) rows.push_back(page.placed(2, {describe(gap), Style::kCaution}, gap.place));
  page.table(std::move(rows));
}

}  // namespace

std::string describe(const api::Escape& escape) {
  constexpr std::array kPhrases = {"stays in its method", "escapes to a caller", "escapes", "escapes",
                                   "may escape",          "is never made"};
  return fmt::format("{}: {}", kPhrases.at(static_cast<std::size_t>(escape.verdict)), escape.reason);
}

std::string describe(const api::Escape::Holder& holder) {
  return "held in " + unqualified(holder.field) + (holder.object ? " of " + describe(*holder.object) : "");
}

void write_members(JsonStream& json, const api::Escapes& report) {
  MentionedObjects mentioned;
  json.string("kind", "escapes");
  json.rows("allocations", report.allocations, [&](const api::Escape& escape) {
    write_members(json, escape.place);
    json.string("id", escape.id);
    json.string("type", escape.type);
    json.string("verdict", name_of(escape.verdict));
    json.string("reason", escape.reason);
    if (!escape.cause.class_name.empty()) json.object("cause", [&] { write_members(json, escape.cause); });
    json.list("holders", escape.holders, [&](const api::Escape::Holder& holder) {
      json.string("field", holder.field);
      mentioned.write_ids(json, "objects", std::span(&holder.object, holder.object ? 1 : 0));
      write_members(json, holder.place);
    });
    json.number("holder_count", escape.holder_count);
    write_list(json, "gaps", escape.gaps);
  });
  mentioned.write_objects(json);
}

void print_result(TextLayout& page, const api::Escapes& report) {
  page.start_section();
  std::size_t total = 0;
  std::map<api::Escape::Verdict, std::size_t> counts;
  report.allocations([&](const api::Escape& escape) {
    ++total;
    ++counts[escape.verdict];
    page.start_method(escape.place);
    print_escape(page, escape);
  });
  std::string summary = counted(total, "allocation");
  for (const char* separator = ": "; const auto& [verdict, count] : counts) {
    summary += fmt::format("{}{} {}", std::exchange(separator, ", "), count, name_of(verdict));
  }
  page.line(0, {{summary, Style::kFaint}});
}

}  // namespace jpta::reports
