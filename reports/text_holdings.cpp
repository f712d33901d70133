// The points-to and alias reports as text. A set's objects are listed where the set first occurs; after that it goes
// by its number, unless it is so small that repeating it is as short.
#include <fmt/format.h>

#include <map>
#include <set>

#include "reports/names.h"
#include "reports/phrases.h"
#include "reports/text_layout.h"

namespace jpta::reports {
namespace {

class HoldingsPrinter {
 public:
  HoldingsPrinter(TextLayout& page, const api::Holdings& report) : page_(page), report_(report) {}

  void print_points_to() {
    std::size_t values = 0;
    report_.methods([&](const api::MethodHoldings& method) {
      page_.line(0, {{full_method(method.place), Style::kStrong}});
      for (const api::Holding& value : method.values) print_set(1, name(value) + ": ", value.set);
      values += method.values.size();
    });
    report_.fields([&](const api::Holding& field) {
      print_set(0, name(field) + ": ", field.set);
      ++values;
    });
    page_.line(0, {{counted(values, "variable or field", "variables and fields"), Style::kFaint}});
  }

  void print_aliases() {
    std::size_t methods = 0, with_aliases = 0;
    report_.methods([&](const api::MethodHoldings& method) {
      ++methods;
      if (method.may.empty() && method.must.empty()) return;
      ++with_aliases;
      page_.line(0, {{full_method(method.place), Style::kStrong}});
      for (const auto& group : method.must) page_.line(1, {{"must alias: " + names(method, group)}});
      for (const api::MayGroup& group : method.may) print_may_group(method, group);
    });
    page_.line(0, {{fmt::format("Aliases in {} of {}", with_aliases, counted(methods, "method")), Style::kFaint}});
  }

 private:
  static constexpr std::size_t kLargestRepeated = 2;

  void print_may_group(const api::MethodHoldings& method, const api::MayGroup& group) {
    page_.line(1, {{"may alias: " + names(method, group.values)}});
    print_set(2, "shared: ", group.shared, "no site, but code out of sight may give them one object");
    std::vector<std::size_t> open;
    for (std::size_t value : group.values) {
      if (has_gaps(method.values[value].set)) open.push_back(value);
    }
    if (!open.empty()) page_.line(2, {{"with gaps: " + names(method, open), Style::kCaution}});
  }

  void print_set(int depth, const std::string& subject, std::size_t number, const char* if_empty = "nothing") {
    if (listed_.contains(number)) return page_.line(depth, {{subject}, {fmt::format("set {}, above", number)}});
    api::ObjectSet set = report_.set(number);
    const std::size_t size = set.objects.size(), shown = page_.shown_of(size);
    std::string summary = size == 0 ? if_empty : counted(size, "object");
    if (size > kLargestRepeated || !set.gaps.empty()) {
      listed_.insert(number);
      summary += fmt::format(" (set {})", number);
    }
    page_.line(depth, {{subject}, {summary}});
    set.objects.resize(shown);
    page_.objects(depth + 1, std::move(set.objects));
    if (shown < size) page_.line(depth + 1, {TextLayout::more(size - shown)});
    page_.gaps(depth + 1, set.gaps);
  }

  bool has_gaps(std::size_t set) {
    const auto [entry, is_new] = has_gaps_.try_emplace(set);
    if (is_new) entry->second = !report_.set(set).gaps.empty();
    return entry->second;
  }

  static std::string name(const api::Holding& value) {
    const std::string& text = value.is_field ? value.selector : value.name;
    if (value.precision <= api::Precision::kFieldSensitive) return text;
    return fmt::format("{} ({})", text, name_of(value.precision));
  }

  static std::string names(const api::MethodHoldings& method, std::span<const std::size_t> values) {
    std::vector<std::string> all;
    for (std::size_t value : values) all.push_back(name(method.values[value]));
    return fmt::format("{}", fmt::join(all, ", "));
  }

  TextLayout& page_;
  const api::Holdings& report_;
  std::set<std::size_t> listed_;
  std::map<std::size_t, bool> has_gaps_;
};

}  // namespace

void print_result(TextLayout& page, const api::Holdings& report) {
  page.start_section();
  HoldingsPrinter printer(page, report);
  if (report.kind == api::Holdings::Kind::kAliases) {
    printer.print_aliases();
  } else {
    printer.print_points_to();
  }
}

}  // namespace jpta::reports
