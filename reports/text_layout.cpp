#include "reports/text_layout.h"

#include <fmt/core.h>

#include <algorithm>

#include "reports/doubt.h"
#include "reports/paths.h"
#include "reports/phrases.h"
#include "reports/type_counts.h"

namespace jpta::reports {
namespace {

constexpr std::size_t kLongestList = 10;  // of library objects, of their types and of roots

std::vector<Row> rows_by_type(int depth, std::span<const api::ObjectRef> objects) {
  const auto types = count_by_type(objects);
  std::vector<Row> rows;
  std::size_t left = objects.size();
  for (const auto& [type, count] : std::span(types).first(std::min(types.size(), kLongestList))) {
    rows.push_back({depth, {{std::string(type)}, {counted(count, "object"), Style::kFaint}}});
    left -= count;
  }
  if (left > 0) {
    const std::string others = counted(types.size() - kLongestList, "other type");
    rows.push_back({depth, {{fmt::format("and {} of {}", counted(left, "object"), others), Style::kFaint}}});
  }
  return rows;
}

}  // namespace

void TextLayout::start_section() {
  if (std::exchange(has_section_, true)) line(0, {});
  method_.clear();
}

void TextLayout::start_method(const api::Place& row) {
  std::string method = full_method(row);
  if (method == method_) return;
  method_ = std::move(method);
  line(0, {{method_, Style::kStrong}});
}

void TextLayout::objects(int depth, std::vector<api::ObjectRef> objects, std::span<const api::Explanation> explanations,
                         std::span<const api::ObjectRef> direct) {
  objects = seen_first(std::move(objects), direct);
  const auto in_application = [](const api::ObjectRef& object) { return object->in_application; };
  const auto own = static_cast<std::size_t>(std::ranges::count_if(objects, in_application));
  const bool fold = options_.fold && explanations.empty() && objects.size() - own > kLongestList;
  if (fold) std::stable_partition(objects.begin(), objects.end(), in_application);
  const std::span library = std::span(objects).subspan(own);
  const PathsByObject explained(explanations);
  std::vector<Row> rows;
  for (const api::ObjectRef& object : std::span(objects).first(objects.size() - (fold ? library.size() : 0))) {
    rows.push_back(placed(depth, {describe(*object), Style::kObject}, object->place));
    add_paths(depth + 1, rows, explained.of(*object));
  }
  table(std::move(rows));
  if (!fold) return;
  line(depth, {{counted(library.size(), "library object") + ", by type"}, {" (--all lists them)", Style::kFaint}});
  table(rows_by_type(depth + 1, library));
}

void TextLayout::add_paths(int depth, std::vector<Row>& rows, std::span<const std::span<const api::Step>> paths) const {
  const bool has_two = paths.size() > 1;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (has_two) rows.push_back({depth, {{i == 0 ? "to the first value" : "to the second value", Style::kFaint}}});
    int number = 0;
    for (const api::Step& step : paths[i]) {
      rows.push_back(
          placed(has_two ? depth + 1 : depth, {fmt::format("{}. {}", ++number, describe(step))}, step.place));
    }
  }
}

void TextLayout::gaps(int depth, std::span<const api::Gap> gaps) {
  if (gaps.empty()) return;
  if (options_.fold && gaps.size() > 1) {
    return line(depth, {{doubt_about(gaps), Style::kCaution}, {" (--all lists the gaps)", Style::kFaint}});
  }
  line(depth, {{doubt_about(gaps), Style::kCaution}});
  if (options_.fold) return;
  for (const api::Gap& gap : gaps) table({placed(depth + 1, {describe(gap)}, gap.place)});
}

Row TextLayout::placed(int depth, Cell what, const api::Place& place) const {
  const std::string within = place.class_name.empty() ? "" : "in " + short_method(place);
  return {depth, {std::move(what), location(place), {within, Style::kFaint}}};
}

// `file:line`; in code with no line numbers, the offset is what tells two places apart.
Cell TextLayout::location(const api::Place& place) const {
  std::string text = options_.locate_source && !place.file.empty() ? options_.locate_source(place.file) : place.file;
  if (place.line > 0) {
    text += fmt::format("{}{}", text.empty() ? "line " : ":", place.line);
  } else if (place.offset) {
    text += fmt::format("{}offset {}", text.empty() ? "" : " ", *place.offset);
  }
  return {text, Style::kPlace};
}

std::size_t TextLayout::shown_of(std::size_t count) const {
  return options_.fold ? std::min(count, kLongestList) : count;
}

Cell TextLayout::more(std::size_t count) {
  return {fmt::format("and {} more (--all lists them)", count), Style::kFaint};
}

}  // namespace jpta::reports
