#include "reports/findings.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <variant>

#include "reports/escape_report.h"
#include "reports/names.h"
#include "reports/phrases.h"

namespace jpta::reports {
namespace {

constexpr Rule kRules[] = {
    {"cast-may-fail", "A cast may throw ClassCastException.",
     "An object of another type may reach the cast. The related locations make such objects.", true},
    {"cast-unknown", "A cast could not be proved safe.",
     "No object is known to fail the cast, but code out of sight or an object of uncertain class could.", false},
    {"cast-unreachable", "A cast was not checked.", "No root reaches the method, so nothing is known of its values.",
     false},
    {"null-dereference", "A null may be dereferenced.",
     "A null literal may reach the dereference with no test on the way. The code flow shows how.", true},
    {"escape-caller", "An object may outlive its method.", "It may be returned, thrown, or stored under a parameter.",
     false},
    {"escape-static", "An object may be kept for good.", "A static field may reach it.", false},
    {"escape-thread", "An object may reach a thread.", "Another thread, a finalizer or a thread local may reach it.",
     false},
    {"escape-unknown", "An object could not be followed.", "It may reach code that is unseen or summarised.", false},
};

// A verdict's rule is named after its report and itself.
const Rule* rule_for(std::string_view subject, std::string_view verdict) {
  const std::string id = fmt::format("{}-{}", subject, verdict);
  const Rule* rule = std::ranges::find(kRules, id, &Rule::id);
  return rule == std::end(kRules) ? nullptr : rule;
}

std::optional<Finding> finding_of(const api::Cast& cast) {
  const Rule* rule = rule_for("cast", name_of(cast.verdict));
  if (rule == nullptr) return std::nullopt;
  std::string message = fmt::format("The cast to {} {}: {}", cast.type, describe(cast.verdict), cast.reason);
  if (!cast.objects.empty()) message += ", such as " + describe(*cast.objects.front());
  Finding finding{rule, {message + ".", cast.place}};
  for (const api::ObjectRef& object : cast.objects) finding.related.push_back({describe(*object), object->place});
  for (const api::Gap& gap : cast.gaps) finding.related.push_back({describe(gap), gap.place});
  return finding;
}

// Those that are merely not proved safe would bury the others.
std::optional<Finding> finding_of(const api::Dereference& dereference) {
  if (dereference.verdict != api::Dereference::Verdict::kNull) return std::nullopt;
  Finding finding{rule_for("null", "dereference"),
                  {fmt::format("The {} may fail: {}.", dereference.what, dereference.reason), dereference.place}};
  for (const api::Step& step : dereference.path) finding.flow.push_back({describe(step), step.place});
  finding.flow.push_back({dereference.what, dereference.place});
  return finding;
}

std::optional<Finding> finding_of(const api::Escape& escape) {
  const Rule* rule = rule_for("escape", name_of(escape.verdict));
  if (rule == nullptr) return std::nullopt;
  Finding finding{rule, {fmt::format("This {} {}.", escape.type, describe(escape)), escape.place}};
  for (const api::Escape::Holder& holder : escape.holders) finding.related.push_back({describe(holder), holder.place});
  if (!escape.cause.class_name.empty()) finding.related.push_back({escape.reason, escape.cause});
  for (const api::Gap& gap : escape.gaps) finding.related.push_back({describe(gap), gap.place});
  return finding;
}

template <typename Item>
bool emit_findings(const api::Rows<Item>& rows, const std::function<void(const Finding&)>& emit) {
  rows([&](const Item& row) {
    if (const std::optional<Finding> finding = finding_of(row)) emit(*finding);
  });
  return true;
}

}  // namespace

std::span<const Rule> all_rules() { return kRules; }

bool for_each_finding(const api::Result& result, const std::function<void(const Finding&)>& emit) {
  if (const auto* report = std::get_if<api::Casts>(&result)) return emit_findings(report->casts, emit);
  if (const auto* report = std::get_if<api::Nulls>(&result)) return emit_findings(report->dereferences, emit);
  if (const auto* report = std::get_if<api::Escapes>(&result)) return emit_findings(report->allocations, emit);
  return false;
}

}  // namespace jpta::reports
