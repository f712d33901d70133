// Findings as one run of a SARIF 2.1.0 log. It knows no report: findings.h says what there is to tell.
#include <fmt/core.h>

#include <utility>
#include <variant>
#include <vector>

#include "reports/findings.h"
#include "reports/json_stream.h"
#include "reports/phrases.h"
#include "reports/writer.h"

namespace jpta::reports {
namespace {

constexpr auto kSarifSchema =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

// RFC 3986: all but the unreserved characters and the slashes are percent-encoded.
std::string uri_of(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool is_plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                          std::string_view("-._~/").find(c) != std::string_view::npos;
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

// In a message `{0}` is a placeholder and `[text](target)` a link, so names must not spell either.
std::string literal_message(std::string_view text) {
  std::string literal;
  for (const char c : printable(text)) {
    if (c == '{' || c == '}') literal += c;
    if (c == '(' && literal.ends_with(']')) literal += ' ';
    literal += c;
  }
  return literal;
}

class SarifWriter final : public Writer {
 public:
  SarifWriter(Sink sink, SarifOptions options) : json_(std::move(sink)), options_(std::move(options)) {
    json_.open_object();
    json_.string("$schema", kSarifSchema);
    json_.string("version", "2.1.0");
    json_.open_array("runs");
    json_.open_object();
    json_.object("tool", [&] { json_.object("driver", [&] { write_driver(); }); });
    json_.open_array("results");
  }

  void write(const api::Result& result) override {
    if (const auto* failure = std::get_if<api::Failure>(&result)) {
      errors_.push_back(failure->query + ": " + failure->message);
    } else if (!for_each_finding(result, [this](const Finding& finding) { write_result(finding); })) {
      errors_.emplace_back("a result has no form in SARIF");
    }
    json_.drain();
  }

  void write(const api::Overview& /*overview*/) override { errors_.emplace_back("an overview has no form in SARIF"); }

  void finish(std::span<const std::string> warnings, const api::Stats& /*stats*/) override {
    json_.close_array();
    json_.open_array("invocations");
    json_.open_object();
    json_.boolean("executionSuccessful", errors_.empty());
    json_.open_array("toolExecutionNotifications");
    write_notifications("error", errors_);
    write_notifications("warning", warnings);
    json_.close_array();
    json_.close_object();
    json_.close_array();
    json_.close_object();
    json_.close_array();
    json_.end_document();
  }

 private:
  static std::string_view level_of(const Rule& rule) { return rule.is_problem ? "warning" : "none"; }

  void write_driver() {
    json_.string("name", "jpta");
    json_.string_if_known("version", options_.version);
    json_.list("rules", all_rules(), [&](const Rule& rule) {
      json_.string("id", rule.id);
      write_message("shortDescription", rule.summary);
      write_message("fullDescription", rule.description);
      json_.object("defaultConfiguration", [&] { json_.string("level", level_of(rule)); });
    });
  }

  // Only a result of kind `fail` may have a level other than `none` (§3.27.10).
  void write_result(const Finding& finding) {
    json_.open_object();
    json_.string("ruleId", finding.rule->id);
    json_.number("ruleIndex", finding.rule - all_rules().data());
    json_.string("kind", finding.rule->is_problem ? "fail" : "open");
    json_.string("level", level_of(*finding.rule));
    write_message("message", finding.remark.message);
    json_.list("locations", std::span(&finding.remark.place, 1), [&](const api::Place& place) { write_place(place); });
    int id = 0;
    json_.list("relatedLocations", finding.related, [&](const Remark& remark) {
      json_.number("id", id++);
      write_message("message", remark.message);
      write_place(remark.place);
    });
    if (!finding.flow.empty()) write_flow(finding.flow);
    json_.close_object();
  }

  // One code flow, of one thread (§3.36).
  void write_flow(const std::vector<Remark>& steps) {
    const auto write_step = [&](const Remark& step) {
      json_.object("location", [&] {
        write_message("message", step.message);
        write_place(step.place);
      });
    };
    json_.open_array("codeFlows");
    json_.open_object();
    json_.open_array("threadFlows");
    json_.object(nullptr, [&] { json_.list("locations", steps, write_step); });
    json_.close_array();
    json_.close_object();
    json_.close_array();
  }

  void write_place(const api::Place& place) {
    if (!place.file.empty()) json_.object("physicalLocation", [&] { write_file_and_line(place); });
    if (place.class_name.empty()) return;
    json_.open_array("logicalLocations");
    json_.open_object();
    json_.string("fullyQualifiedName", place.method.empty() ? place.class_name : full_method(place));
    json_.string("kind", place.method.empty() ? "type" : "function");
    json_.close_object();
    json_.close_array();
  }

  void write_file_and_line(const api::Place& place) {
    const std::string path = options_.locate_source ? options_.locate_source(place.file) : place.file;
    json_.object("artifactLocation", [&] {
      json_.string("uri", uri_of(path));
      if (!path.starts_with('/')) json_.string("uriBaseId", "%SRCROOT%");
    });
    if (place.line > 0) json_.object("region", [&] { json_.number("startLine", place.line); });
  }

  void write_notifications(std::string_view level, std::span<const std::string> messages) {
    for (const std::string& message : messages) {
      json_.open_object();
      json_.string("level", level);
      write_message("message", message);
      json_.close_object();
    }
  }

  void write_message(const char* key, std::string_view text) {
    json_.object(key, [&] { json_.string("text", literal_message(text)); });
  }

  JsonStream json_;
  SarifOptions options_;
  std::vector<std::string> errors_;
};

}  // namespace

std::unique_ptr<Writer> make_sarif_writer(Sink sink, SarifOptions options) {
  return std::make_unique<SarifWriter>(std::move(sink), std::move(options));
}

}  // namespace jpta::reports
