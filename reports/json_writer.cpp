// The JSON document. A member that is not known is left out, never null.
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <set>
#include <utility>

#include "reports/names.h"
#include "reports/paths.h"
#include "reports/unicode.h"
#include "reports/writer.h"

namespace jpta::reports {
namespace {

constexpr int kSchema = 1;
constexpr std::size_t kPieceBytes = 1 << 14;

class JsonWriter final : public Writer {
 public:
  explicit JsonWriter(Sink sink) : sink_(std::move(sink)) {
    json_.SetMaxDecimalPlaces(6);
    json_.StartObject();
    number("schema", kSchema);
    json_.Key("results");
    json_.StartArray();
  }

  void write(const api::Result& result) override {
    json_.StartObject();
    std::visit([this](const auto& alternative) { members(alternative); }, result);
    json_.EndObject();
    drain();
  }

  void write(const api::Overview& overview) override {
    json_.StartObject();
    string("kind", "overview");
    number("application_classes", overview.application_classes);
    number("library_classes", overview.library_classes);
    string_if_known("jdk", overview.jdk_home);
    if (overview.jdk_release > 0) number("jdk_release", overview.jdk_release);
    json_.Key("roots");
    json_.StartArray();
    for (const std::string& root : overview.roots) string(root);
    json_.EndArray();
    number("methods_in_scope", overview.methods_in_scope);
    string_if_known("example", overview.example_selector);
    json_.EndObject();
    drain();
  }

  void finish(std::span<const std::string> warnings, const api::Stats& stats) override {
    json_.EndArray();
    list("warnings", warnings, [this](const std::string& message) { string("message", message); });
    json_.Key("stats");
    json_.StartObject();
    members(stats);
    json_.EndObject();
    json_.EndObject();
    buffer_.Put('\n');
    drain();
  }

 private:
  // Results

  void members(const api::PointsTo& answer) {
    heading("points-to", answer);
    objects(answer.objects, answer.explanations, answer.reason);
  }

  void members(const api::Alias& answer) {
    heading("alias", answer);
    string("alias", name_of(answer.verdict));
    objects(answer.objects, answer.explanations, answer.reason);
  }

  void members(const api::Values& answer) {
    heading(name_of(answer.kind), answer);
    list("values", answer.values);
  }

  void members(const api::Calls& report) {
    string("kind", "calls");
    rows("calls", report.calls);
  }

  void members(const api::Reachable& report) {
    string("kind", "reachable");
    rows("methods", report.methods);
  }

  void members(const api::GraphListing& report) {
    string("kind", "graph");
    rows("methods", report.methods);
  }

  void members(const api::Check& check) {
    std::vector<api::ObjectRef> mentioned;
    std::set<std::string_view> seen;
    const auto ids = [&](const char* key, const std::vector<api::ObjectRef>& objects) {
      json_.Key(key);
      json_.StartArray();
      for (const api::ObjectRef& object : objects) {
        string(object->id);
        if (seen.insert(object->id).second) mentioned.push_back(object);
      }
      json_.EndArray();
    };
    string("kind", "check");
    number("compared", check.compared);
    list("differences", check.differences, [&](const api::Difference& difference) {
      string("selector", difference.selector);
      ids("only_cfl", difference.only_cfl);
      ids("only_andersen", difference.only_andersen);
    });
    if (!mentioned.empty()) objects(mentioned, {}, {});
  }

  void members(const api::Failure& failure) {
    string("kind", "error");
    string("query", failure.query);
    string("message", failure.message);
  }

  // Parts of results

  void heading(std::string_view kind, const api::Answer& answer) {
    string("kind", kind);
    string("query", answer.query);
    boolean("reachable", answer.reachable);
    string("precision", name_of(answer.precision));
    list("gaps", answer.gaps);
  }

  void objects(std::span<const api::ObjectRef> objects, std::span<const api::Explanation> explanations,
               std::string_view reason) {
    const PathsByObject explained(explanations);
    list("objects", objects, [&](const api::ObjectRef& object) {
      members(*object);
      const auto paths = explained.of(*object);
      if (!paths.empty()) list("path", paths[0]);
      if (paths.size() > 1) list("second_path", paths[1]);
    });
    if (objects.empty()) string_if_known("reason", reason);
  }

  void members(const api::Object& object) {
    string("id", object.id);
    string("kind", name_of(object.kind));
    string("type", object.type);
    members(object.place);
    boolean("application", object.in_application);
    if (object.value) string("value", *object.value);
    if (object.made_by_jdk) boolean("made_by_jdk", true);
  }

  void members(const api::Place& place) {
    string_if_known("class", place.class_name);
    string_if_known("method", place.method);
    string_if_known("descriptor", place.descriptor);
    string_if_known("file", place.file);
    if (place.line > 0) number("line", place.line);
    if (place.offset) number("offset", *place.offset);
  }

  void members(const api::Gap& gap) {
    string("kind", name_of(gap.kind));
    string("message", gap.message);
    members(gap.place);
  }

  void members(const api::Step& step) {
    string("kind", name_of(step.kind));
    string_if_known("detail", step.detail);
    string_if_known("into", step.into);
    string_if_known("by", step.by);
    members(step.place);
  }

  void members(const api::Value& value) {
    string("selector", value.selector);
    string("name", value.name);
    members(value.place);
  }

  void members(const api::CallSite& call) {
    members(call.place);
    string("name", call.name);
    list("targets", call.targets);
    if (!call.gaps.empty()) list("gaps", call.gaps);
  }

  void members(const api::GraphMethod& method) {
    string("name", method.name);
    list("edges", method.edges);
  }

  void members(const api::GraphEdge& edge) {
    string("kind", edge.kind);
    string("from", edge.from);
    string("to", edge.to);
    string_if_known("label", edge.label);
  }

  void members(const api::Stats& stats) {
    number("classes", stats.classes);
    number("methods", stats.methods);
    number("nodes", stats.nodes);
    number("edges", stats.edges);
    number("objects", stats.objects);
    number("visited_nodes", stats.visited_nodes);
    number("visited_points", stats.visited_points);
    json_.Key("seconds");
    json_.StartObject();
    real("load", stats.load_seconds);
    real("graph", stats.graph_seconds);
    real("solve", stats.solve_seconds);
    json_.EndObject();
  }

  // Arrays of objects

  template <typename Items, typename WriteMembers>
  void list(const char* key, const Items& items, const WriteMembers& write_members) {
    json_.Key(key);
    json_.StartArray();
    for (const auto& item : items) {
      json_.StartObject();
      write_members(item);
      end_element();
    }
    json_.EndArray();
  }

  template <typename Items>
  void list(const char* key, const Items& items) {
    list(key, items, [this](const auto& item) { this->members(item); });
  }

  template <typename Row>
  void rows(const char* key, const api::Rows<Row>& for_each_row) {
    json_.Key(key);
    json_.StartArray();
    for_each_row([this](const Row& row) {
      json_.StartObject();
      members(row);
      end_element();
    });
    json_.EndArray();
  }

  void end_element() {
    json_.EndObject();
    if (buffer_.GetSize() >= kPieceBytes) drain();
  }

  // Scalars

  void string(std::string_view text) {
    const std::string valid = valid_utf8(text);
    json_.String(valid.data(), static_cast<rapidjson::SizeType>(valid.size()));
  }

  void string(const char* key, std::string_view text) {
    json_.Key(key);
    string(text);
  }

  void string_if_known(const char* key, std::string_view text) {
    if (!text.empty()) string(key, text);
  }

  void number(const char* key, std::integral auto value) {
    json_.Key(key);
    json_.Int64(static_cast<std::int64_t>(value));
  }

  void real(const char* key, double value) {
    json_.Key(key);
    json_.Double(value);
  }

  void boolean(const char* key, bool value) {
    json_.Key(key);
    json_.Bool(value);
  }

  void drain() {
    sink_({buffer_.GetString(), buffer_.GetSize()});
    buffer_.Clear();
  }

  Sink sink_;
  rapidjson::StringBuffer buffer_;
  rapidjson::Writer<rapidjson::StringBuffer> json_{buffer_};
};

}  // namespace

std::unique_ptr<Writer> make_json_writer(Sink sink) { return std::make_unique<JsonWriter>(std::move(sink)); }

}  // namespace jpta::reports
