// Text for a person: a sentence that gives the answer and its precision, then its evidence, then its gaps.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "reports/names.h"
#include "reports/page.h"
#include "reports/paths.h"
#include "reports/phrases.h"
#include "reports/unicode.h"
#include "reports/writer.h"

namespace jpta::reports {
namespace {

constexpr std::size_t kLongestList = 10;  // of library objects, of their types, of gaps and of roots

std::vector<Row> folded_by_type(std::span<const api::ObjectRef> objects) {
  std::map<std::string_view, std::size_t> counts;
  for (const api::ObjectRef& object : objects) ++counts[object->type];
  std::vector<std::pair<std::string_view, std::size_t>> types(counts.begin(), counts.end());
  std::ranges::stable_sort(types, [](const auto& a, const auto& b) { return a.second > b.second; });

  std::vector<Row> rows;
  std::size_t left = objects.size();
  for (const auto& [type, count] : std::span(types).first(std::min(types.size(), kLongestList))) {
    rows.push_back({2, {{std::string(type)}, {counted(count, "object"), Style::kFaint}}});
    left -= count;
  }
  if (left > 0) {
    const std::string others = counted(types.size() - kLongestList, "other type");
    rows.push_back({2, {{fmt::format("and {} of {}", counted(left, "object"), others), Style::kFaint}}});
  }
  return rows;
}

class TextWriter final : public Writer {
 public:
  TextWriter(Sink sink, TextOptions options) : page_(std::move(sink), options.colour), options_(std::move(options)) {}

  void write(const api::Result& result) override {
    std::visit([this](const auto& alternative) { print(alternative); }, result);
  }

  void write(const api::Overview& overview) override {
    const bool has_jdk = !overview.jdk_home.empty();
    std::vector<Row> rows = {
        {0, {{"Application"}, {counted(overview.application_classes, "class", "classes")}}},
        {0, {{"Libraries"}, {counted(overview.library_classes, "class", "classes")}}},
        {0, {{"JDK"}, {has_jdk ? fmt::format("{} at {}", overview.jdk_release, overview.jdk_home) : "none"}}},
    };
    const std::size_t shown = shown_of(overview.roots.size());
    if (shown == 0) rows.push_back({0, {{"Roots"}, {"every public and protected member, as a library"}}});
    for (std::size_t i = 0; i < shown; ++i) rows.push_back({0, {{i == 0 ? "Roots" : ""}, {overview.roots[i]}}});
    if (shown < overview.roots.size()) rows.push_back({0, {{}, more(overview.roots.size() - shown)}});
    rows.push_back({0, {{"In scope"}, {counted(overview.methods_in_scope, "method")}}});
    start_section();
    page_.table(std::move(rows));

    const std::string& example = overview.example_selector;
    const std::string question = example.empty() ? "--report reachable" : "--query " + shell_word(example);
    start_section();
    page_.line(0, {{"Try: "}, {options_.command + " " + question, Style::kStrong}});
  }

  void finish(std::span<const std::string> /*warnings*/, const api::Stats& /*stats*/) override {}

 private:
  // Answers

  void print(const api::PointsTo& answer) {
    heading(answer, answer.objects.empty() ? " points to nothing" + because(answer.reason)
                                           : " may point to " + counted(answer.objects.size(), "object"));
    print_objects(answer.objects, answer.explanations);
    print_caveats(answer);
  }

  void print(const api::Alias& answer) {
    std::string verdict = fmt::format(": {} alias", name_of(answer.verdict));
    if (!answer.objects.empty()) {
      verdict += ", sharing " + counted(answer.objects.size(), "object");
    } else if (!answer.reason.empty()) {
      verdict += ", " + answer.reason;
    }
    heading(answer, verdict);
    print_objects(answer.objects, answer.explanations);
    print_caveats(answer);
  }

  void print(const api::Values& answer) {
    const std::string count = counted(answer.values.size(), "variable or field", "variables and fields");
    heading(answer, (answer.kind == api::Values::Kind::kFlowsTo ? " may flow to " : " may alias ") + count);
    std::vector<Row> rows;
    rows.reserve(answer.values.size());
    for (const api::Value& value : answer.values) rows.push_back({1, {{value.selector}, location(value.place)}});
    page_.table(std::move(rows));
    print_caveats(answer);
  }

  void print(const api::Failure& /*failure*/) {}

  // Reports

  void print(const api::Calls& report) {
    start_section();
    std::string caller;
    std::size_t calls = 0;
    report.calls([&](const api::CallSite& call) {
      ++calls;
      if (std::string method = full_method(call.place); method != caller) {
        caller = std::move(method);
        page_.line(0, {{caller, Style::kStrong}});
      }
      page_.table({{1, {{call.name}, location(call.place)}}});
      for (const api::Place& target : call.targets) page_.line(2, {{"-> " + full_method(target)}});
      for (const api::Gap& gap : call.gaps) page_.line(2, {{"-> unseen code: " + gap.message, Style::kCaution}});
      if (call.targets.empty() && call.gaps.empty()) page_.line(2, {{"no target", Style::kFaint}});
    });
    page_.line(0, {{counted(calls, "call"), Style::kFaint}});
  }

  void print(const api::Reachable& report) {
    start_section();
    std::size_t methods = 0;
    report.methods([&](const api::Place& method) {
      ++methods;
      page_.line(0, {{full_method(method)}});
    });
    page_.line(0, {{counted(methods, "reachable method"), Style::kFaint}});
  }

  void print(const api::GraphListing& report) {
    report.methods([&](const api::GraphMethod& method) {
      start_section();
      page_.line(0, {{method.name, Style::kStrong}});
      std::vector<Row> rows;
      rows.reserve(method.edges.size());
      for (const api::GraphEdge& edge : method.edges) {
        const std::string kind = edge.label.empty() ? edge.kind : fmt::format("{}[{}]", edge.kind, edge.label);
        rows.push_back({1, {{kind, Style::kObject}, {edge.from + " -> " + edge.to}}});
      }
      page_.table(std::move(rows));
    });
  }

  void print(const api::Check& check) {
    start_section();
    const std::string compared = counted(check.compared, "value");
    if (check.differences.empty()) {
      page_.line(0, {{"The CFL solver and Andersen agree on " + compared}});
      return;
    }
    page_.line(0, {{fmt::format("The CFL solver and Andersen differ on {} of {}", check.differences.size(), compared),
                    Style::kCaution}});
    for (const api::Difference& difference : check.differences) {
      page_.line(1, {{difference.selector, Style::kStrong}});
      std::vector<Row> rows;
      for (const auto& object : difference.only_cfl) rows.push_back({2, {{"only CFL"}, {object->id}}});
      for (const auto& object : difference.only_andersen) rows.push_back({2, {{"only Andersen"}, {object->id}}});
      page_.table(std::move(rows));
    }
  }

  // Parts of answers

  void start_section() {
    if (std::exchange(has_section_, true)) page_.line(0, {});
  }

  void heading(const api::Answer& answer, const std::string& predicate) {
    start_section();
    const bool is_coarse = answer.precision > api::Precision::kFieldSensitive;
    const Cell precision{fmt::format(" ({})", name_of(answer.precision)), is_coarse ? Style::kCaution : Style::kFaint};
    page_.line(0, {{answer.query, Style::kStrong}, {predicate}, precision});
  }

  void print_objects(std::vector<api::ObjectRef> objects, std::span<const api::Explanation> explanations) {
    const auto in_application = [](const api::ObjectRef& object) { return object->in_application; };
    const std::span library(std::stable_partition(objects.begin(), objects.end(), in_application), objects.end());
    const bool fold = options_.fold && explanations.empty() && library.size() > kLongestList;
    const PathsByObject explained(explanations);
    std::vector<Row> rows;
    for (const api::ObjectRef& object : std::span(objects).first(objects.size() - (fold ? library.size() : 0))) {
      rows.push_back(placed(1, {describe(*object), Style::kObject}, object->place));
      add_paths(rows, explained.of(*object));
    }
    page_.table(std::move(rows));
    if (!fold) return;
    page_.line(1, {{counted(library.size(), "library object") + ", by type"}, {" (--all lists them)", Style::kFaint}});
    page_.table(folded_by_type(library));
  }

  void add_paths(std::vector<Row>& rows, std::span<const std::span<const api::Step>> paths) const {
    const bool has_two = paths.size() > 1;
    for (std::size_t i = 0; i < paths.size(); ++i) {
      if (has_two) rows.push_back({2, {{i == 0 ? "to the first value" : "to the second value", Style::kFaint}}});
      int number = 0;
      for (const api::Step& step : paths[i]) {
        rows.push_back(placed(has_two ? 3 : 2, {fmt::format("{}. {}", ++number, describe(step))}, step.place));
      }
    }
  }

  void print_caveats(const api::Answer& answer) {
    if (!answer.reachable) {
      page_.line(1, {{"No root reaches this code, so it is answered as under --library.", Style::kCaution}});
    }
    if (answer.gaps.empty()) return;
    page_.line(1, {{counted(answer.gaps.size(), "gap") + " could change this answer:", Style::kCaution}});
    const std::size_t shown = shown_of(answer.gaps.size());
    for (const api::Gap& gap : std::span(answer.gaps).first(shown)) {
      page_.table({placed(2, {fmt::format("{}: {}", name_of(gap.kind), gap.message)}, gap.place)});
    }
    if (shown < answer.gaps.size()) page_.line(2, {more(answer.gaps.size() - shown)});
  }

  Row placed(int depth, Cell what, const api::Place& place) const {
    const std::string within = place.class_name.empty() ? "" : "in " + short_method(place);
    return {depth, {std::move(what), location(place), {within, Style::kFaint}}};
  }

  // `file:line`; in code with no line numbers, the offset is what tells two places apart.
  Cell location(const api::Place& place) const {
    std::string text = options_.locate_source && !place.file.empty() ? options_.locate_source(place.file) : place.file;
    if (place.line > 0) {
      text += fmt::format("{}{}", text.empty() ? "line " : ":", place.line);
    } else if (place.offset) {
      text += fmt::format("{}offset {}", text.empty() ? "" : " ", *place.offset);
    }
    return {text, Style::kPlace};
  }

  std::size_t shown_of(std::size_t count) const { return options_.fold ? std::min(count, kLongestList) : count; }
  static Cell more(std::size_t count) { return {fmt::format("and {} more (--all lists them)", count), Style::kFaint}; }
  static std::string because(const std::string& reason) { return reason.empty() ? "" : ": " + reason; }

  Page page_;
  TextOptions options_;
  bool has_section_ = false;
};

}  // namespace

std::unique_ptr<Writer> make_text_writer(Sink sink, TextOptions options) {
  return std::make_unique<TextWriter>(std::move(sink), std::move(options));
}

std::string stats_text(const api::Stats& stats) {
  return fmt::format(
      "load   {:.3f} s  {}\ngraph  {:.3f} s  {}, {}, {}, {}\nsolve  {:.3f} s  {} visited{}\n", stats.load_seconds,
      counted(stats.classes, "class", "classes"), stats.graph_seconds, counted(stats.methods, "method"),
      counted(stats.nodes, "node"), counted(stats.edges, "edge"), counted(stats.objects, "object"), stats.solve_seconds,
      counted(stats.visited_nodes, "node"),
      stats.visited_points == 0 ? "" : ", and " + counted(stats.visited_points, "point") + " in contexts");
}

}  // namespace jpta::reports
