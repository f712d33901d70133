// Why a method is in scope, as text and as JSON.
#include <fmt/core.h>

#include <array>

#include "reports/json_members.h"
#include "reports/names.h"
#include "reports/phrases.h"
#include "reports/text_layout.h"

namespace jpta::reports {
namespace {

std::string_view cause_phrase(api::ScopeStep::Cause cause) {
  constexpr std::array kPhrases = {"called",
                                   "launched",
                                   "called by unknown code",
                                   "run to initialise its class",
                                   "run as a finalizer",
                                   "called back",
                                   "called by reflection",
                                   "run by a look-up of services or bundles",
                                   "run by serialization",
                                   "called by a framework",
                                   "called by a library"};
  return kPhrases.at(static_cast<std::size_t>(cause));
}

std::string scope_verdict(const api::MethodInScope& method) {
  std::string verdict = " is not in scope";
  if (method.in_scope) {
    verdict = method.treatment == api::Treatment::kAnalysed
                  ? " is in scope"
                  : fmt::format(" is called, but {} and not analysed", name_of(method.treatment));
  }
  return method.reason.empty() ? verdict : verdict + ": " + method.reason;
}

}  // namespace

void print_result(TextLayout& page, const api::WhyInScope& answer) {
  for (const api::MethodInScope& method : answer.methods) {
    page.start_section();
    const std::string name = answer.methods.size() == 1 ? answer.query : full_method(method.place);
    page.line(0, {{name, Style::kStrong}, {scope_verdict(method)}});
    std::vector<Row> rows;
    for (const api::ScopeStep& step : method.chain) {
      const std::string note = fmt::format("{}{}", step.library,
                                           !step.is_model         ? ""
                                           : step.library.empty() ? "model"
                                                                  : ", model");
      rows.push_back({1,
                      {{fmt::format("{}.", rows.size() + 1)},
                       {short_method(step.method), Style::kObject},
                       {std::string(cause_phrase(step.cause))},
                       page.location(step.from),
                       {note, Style::kFaint}}});
      while (rows.back().cells.back().text.empty()) rows.back().cells.pop_back();
    }
    page.table(std::move(rows));
  }
}

void write_members(JsonStream& json, const api::WhyInScope& answer) {
  json.string("kind", "why-in-scope");
  json.string("query", answer.query);
  json.list("methods", answer.methods, [&](const api::MethodInScope& method) {
    write_members(json, method.place);
    json.boolean("in_scope", method.in_scope);
    json.string("treatment", name_of(method.treatment));
    json.string_if_known("library", method.library);
    json.string_if_known("reason", method.reason);
    json.list("chain", method.chain, [&](const api::ScopeStep& step) {
      json.string("cause", name_of(step.cause));
      write_members(json, step.method);
      json.string_if_known("library", step.library);
      if (step.is_model) json.boolean("model", true);
      if (!step.from.class_name.empty()) json.object("from", [&] { write_members(json, step.from); });
    });
  });
}

}  // namespace jpta::reports
