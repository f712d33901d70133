// Text for a person: the overview, the statistics, and each result in a section of its own.
#include <fmt/core.h>

#include <variant>

#include "reports/phrases.h"
#include "reports/text_layout.h"
#include "reports/unicode.h"
#include "reports/writer.h"

namespace jpta::reports {
namespace {

class TextWriter final : public Writer {
 public:
  TextWriter(Sink sink, TextOptions options) : page_(std::move(sink), std::move(options)) {}

  void write(const api::Result& result) override {
    std::visit([this](const auto& alternative) { print_result(page_, alternative); }, result);
  }

  void write(const api::Overview& overview) override {
    const bool has_jdk = !overview.jdk_home.empty();
    std::vector<Row> rows = {
        {0, {{"Application"}, {counted(overview.application_classes, "class", "classes")}}},
        {0, {{"Libraries"}, {counted(overview.library_classes, "class", "classes")}}},
        {0, {{"JDK"}, {has_jdk ? fmt::format("{} at {}", overview.jdk_release, overview.jdk_home) : "none"}}},
    };
    const std::size_t shown = page_.shown_of(overview.roots.size());
    if (shown == 0) rows.push_back({0, {{"Roots"}, {"every public and protected member, as a library"}}});
    for (std::size_t i = 0; i < shown; ++i) rows.push_back({0, {{i == 0 ? "Roots" : ""}, {overview.roots[i]}}});
    if (shown < overview.roots.size()) rows.push_back({0, {{}, TextLayout::more(overview.roots.size() - shown)}});
    rows.push_back({0, {{"In scope"}, {counted(overview.methods_in_scope, "method")}}});
    page_.start_section();
    page_.table(std::move(rows));

    const std::string& example = overview.example_selector;
    const std::string question = example.empty() ? "--report reachable" : "--query " + shell_word(example);
    page_.start_section();
    page_.line(0, {{"Try: "}, {page_.options().command + " " + question, Style::kStrong}});
  }

  void finish(std::span<const std::string> /*warnings*/, const api::Stats& /*stats*/) override {}

 private:
  TextLayout page_;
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
