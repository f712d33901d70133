#include "ide/features/hover.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "reports/doubt.h"
#include "reports/escape_report.h"
#include "reports/names.h"
#include "reports/phrases.h"

namespace jpta::ide {
namespace {

constexpr std::size_t kMostInHover = 8;

class HoverText {
 public:
  HoverText(const Lease& lease, Markup markup) : lease_(lease), markup_(markup) {}

  void add_value(const Target& target) {
    const api::Result result = lease_.analysis().ask({api::Question::Kind::kPointsTo, {target.selector}});
    if (const auto* failure = std::get_if<api::Failure>(&result)) return add_notes({"jpta: " + failure->message});
    const auto& answer = std::get<api::PointsTo>(result);
    const std::string verdict = !answer.objects.empty()
                                    ? "may point to " + reports::counted(answer.objects.size(), "object")
                                : answer.reason.empty() ? "points to nothing"
                                                        : "points to nothing: " + answer.reason;
    paragraphs_.push_back(fmt::format("{}{} {} ({})", target.kind == Target::Kind::kCall ? "The result of " : "",
                                      markup_.code(target.name), markup_.prose(verdict),
                                      reports::name_of(answer.precision)));
    add_list(reports::seen_first(answer.objects, answer.direct),
             [&](const api::ObjectRef& object) { return placed(reports::describe(*object), object->place); });
    if (answer.reachable) add_nullness(target);
    add_escape(target);
    add_notes(caveats_of(lease_, target, answer));
  }

  // A call that returns no reference has only its targets to show.
  void add_callees(const Target& target) {
    const api::Result result = lease_.analysis().ask({api::Question::Kind::kCalls, target.methods});
    const auto* report = std::get_if<api::Calls>(&result);
    if (report == nullptr || target.places.empty()) return;
    std::set<api::Place> callees;
    api::Answer answer;
    bool is_listed = false;
    report->calls([&](const api::CallSite& call) {
      if (std::ranges::find(target.places, call.place) == target.places.end()) return;
      is_listed = true;
      callees.insert(call.targets.begin(), call.targets.end());
      answer.gaps.insert(answer.gaps.end(), call.gaps.begin(), call.gaps.end());
    });
    if (!is_listed) return;
    paragraphs_.push_back(markup_.code(target.name) + " may call " + reports::counted(callees.size(), "method"));
    add_list(std::vector(callees.begin(), callees.end()),
             [&](const api::Place& callee) { return placed(reports::short_method(callee), callee); });
    add_notes(caveats_of(lease_, target, answer));
  }

  void add_notes(const std::vector<std::string>& notes) {
    for (const std::string& note : notes) paragraphs_.push_back(markup_.prose(note));
  }

  std::string text() const { return fmt::format("{}", fmt::join(paragraphs_, "\n\n")); }

 private:
  // Of several copies of an allocation, the one that gets furthest.
  void add_escape(const Target& target) {
    if (target.kind != Target::Kind::kAllocation) return;
    const api::Result result = lease_.analysis().ask({api::Question::Kind::kEscape, {target.site}});
    const auto* report = std::get_if<api::Escapes>(&result);
    if (report == nullptr) return;
    std::optional<api::Escape> worst;
    report->allocations([&](const api::Escape& row) {
      if (row.verdict != api::Escape::Verdict::kUnreachable && (!worst || row.verdict > worst->verdict)) worst = row;
    });
    if (!worst) return;
    paragraphs_.push_back(
        markup_.prose("It " + reports::describe(*worst)) +
        (worst->cause.offset ? ", in " + placed(reports::short_method(worst->cause), worst->cause) : "."));
  }

  // The worst verdict among the target's instructions. "Safe" needs one for each of them.
  void add_nullness(const Target& target) {
    using Verdict = api::Dereference::Verdict;
    if (target.kind == Target::Kind::kAllocation || target.places.empty()) return;
    api::Question question{api::Question::Kind::kNullness};
    for (const api::Place& place : target.places) {
      if (!place.offset) return;
      question.operands.push_back(fmt::format("{}#{}", reports::full_method(place), *place.offset));
    }
    const api::Result result = lease_.analysis().ask(question);
    const auto* report = std::get_if<api::Nulls>(&result);
    if (report == nullptr) return;
    std::vector<api::Dereference> rows;
    report->dereferences([&](const api::Dereference& row) { rows.push_back(row); });
    const auto with = [&](Verdict verdict) { return std::ranges::find(rows, verdict, &api::Dereference::verdict); };
    if (const auto null = with(Verdict::kNull); null != rows.end()) {
      const api::Place& literal = null->path.front().place;
      paragraphs_.push_back(markup_.prose("May be null here: from ") + placed("null", literal));
    } else if (const auto unknown = with(Verdict::kUnknown); unknown != rows.end()) {
      add_notes({"Not proved non-null here: " + unknown->reason + "."});
    } else if (rows.size() == target.places.size() && with(Verdict::kSafe) != rows.end()) {
      add_notes({"Never null here."});
    }
  }

  template <typename Item, typename Describe>
  void add_list(const std::vector<Item>& items, Describe describe) {
    std::vector<std::string> lines;
    const std::size_t shown = items.size() <= kMostInHover + 1 ? items.size() : kMostInHover;
    for (std::size_t i = 0; i < shown; ++i) lines.push_back(describe(items[i]));
    if (shown < items.size()) lines.push_back("and " + reports::counted(items.size() - shown, "other"));
    if (!lines.empty()) paragraphs_.push_back(fmt::format("- {}", fmt::join(lines, "\n- ")));
  }

  std::string placed(const std::string& name, const api::Place& place) const {
    const std::string where = reports::file_and_line(place);
    if (where.empty()) return markup_.code(name);
    const auto source = lease_.source_of(place);
    return markup_.code(name) + " at " + (source ? markup_.link(where, *source, place.line) : markup_.prose(where));
  }

  const Lease& lease_;
  Markup markup_;
  std::vector<std::string> paragraphs_;
};

}  // namespace

Json hover_at(const Lease& lease, const Spot& spot, Markup markup) {
  const Subject subject = subject_at(lease, spot);
  HoverText hover(lease, markup);
  if (!subject.obstacle.empty()) hover.add_notes({"jpta: " + subject.obstacle});
  if (subject.target && subject.target->selector.empty()) hover.add_callees(*subject.target);
  if (subject.target && !subject.target->selector.empty()) hover.add_value(*subject.target);
  if (hover.text().empty()) return {};
  hover.add_notes(subject.notes);

  const char* kind = markup.is_markdown ? "markdown" : "plaintext";
  Json::Members members = {{"contents", Json::object({{"kind", kind}, {"value", hover.text()}})}};
  if (subject.target) members.emplace_back("range", to_json(subject.target->range));
  return Json::object(members);
}

}  // namespace jpta::ide
