#include "reports/text_layout.h"

#include <fmt/core.h>

#include <algorithm>

#include "reports/paths.h"
#include "reports/phrases.h"
#include "reports/type_counts.h"

namespace jpta::reports {
namespace {

constexpr std::size_t kLongestList = 10;  // of library objects, of their types, of gaps and of roots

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

void TextLayout::objects(int depth, std::vector<api::ObjectRef> objects,
                         std::span<const api::Explanation> explanations) {
  const auto in_application = [](const api::ObjectRef& object) { return object->in_application; };
  const std::span library(std::stable_partition(objects.begin(), objects.end(), in_application), objects.end());
  const bool fold = options_.fold && explanations.empty() && library.size() > kLongestList;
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
  line(depth, {{counted(gaps.size(), "gap") + " could change this answer:", Style::kCaution}});
  const std::size_t shown = shown_of(gaps.size());
  for (const api::Gap& gap : gaps.first(shown)) table({placed(depth + 1, {describe(gap)}, gap.place)});
  if (shown < gaps.size()) line(depth + 1, {more(gaps.size() - shown)});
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
