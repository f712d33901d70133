// Text for a person: the statistics, and each result in a section of its own.
#include <fmt/core.h>

#include <variant>

#include "reports/phrases.h"
#include "reports/text_layout.h"
#include "reports/writer.h"

namespace jpta::reports {
namespace {

class TextWriter final : public Writer {
 public:
  TextWriter(Sink sink, TextOptions options) : page_(std::move(sink), std::move(options)) {}

  void write(const api::Result& result) override {
    std::visit([this](const auto& alternative) { print_result(page_, alternative); }, result);
  }

  void write(const api::Overview& overview) override { print_result(page_, overview); }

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
