// The JSON document around the results.
#include <utility>
#include <variant>

#include "reports/json_members.h"
#include "reports/writer.h"

namespace jpta::reports {
namespace {

constexpr int kSchema = 1;

class JsonWriter final : public Writer {
 public:
  explicit JsonWriter(Sink sink) : json_(std::move(sink)) {
    json_.open_object();
    json_.number("schema", kSchema);
    json_.open_array("results");
  }

  void write(const api::Result& result) override {
    json_.open_object();
    std::visit([this](const auto& alternative) { write_members(json_, alternative); }, result);
    json_.close_object();
    json_.drain();
  }

  void write(const api::Overview& overview) override {
    json_.open_object();
    write_members(json_, overview);
    json_.close_object();
    json_.drain();
  }

  void finish(std::span<const std::string> warnings, const api::Stats& stats) override {
    json_.close_array();
    json_.list("warnings", warnings, [this](const std::string& message) { json_.string("message", message); });
    json_.object("stats", [&] { write_stats(stats); });
    json_.end_document();
  }

 private:
  void write_stats(const api::Stats& stats) {
    json_.number("classes", stats.classes);
    json_.number("methods", stats.methods);
    json_.number("nodes", stats.nodes);
    json_.number("edges", stats.edges);
    json_.number("objects", stats.objects);
    json_.number("visited_nodes", stats.visited_nodes);
    json_.number("visited_points", stats.visited_points);
    if (stats.summarised_methods > 0) json_.number("summarised_methods", stats.summarised_methods);
    json_.object("seconds", [&] {
      json_.real("load", stats.load_seconds);
      json_.real("graph", stats.graph_seconds);
      json_.real("solve", stats.solve_seconds);
    });
  }

  JsonStream json_;
};

}  // namespace

std::unique_ptr<Writer> make_json_writer(Sink sink) { return std::make_unique<JsonWriter>(std::move(sink)); }

}  // namespace jpta::reports
