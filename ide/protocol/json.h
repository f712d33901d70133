// JSON for the protocol. What arrives is a JsonView, in which a missing member reads as null, so that a handler can
// follow a path and check once. What leaves is Json: finished text, composed from the inside out.
//
// Invariant: a Json is valid JSON in valid UTF-8, whatever bytes its strings were given.
#pragma once

#include <rapidjson/fwd.h>

#include <concepts>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/expected.h"

namespace jpta::ide {

inline constexpr int kDeepestJson = 200;  // arrays and objects within each other

// Keeps its document alive, and may be handed to another thread.
class JsonView {
 public:
  JsonView() = default;
  static Expected<JsonView> parse(std::string_view text);

  JsonView operator[](std::string_view key) const;
  std::vector<JsonView> elements() const;

  bool exists() const { return value_ != nullptr; }
  bool is_null() const;  // or missing
  bool is_object() const;
  bool is_array() const;
  bool is_true() const { return boolean().value_or(false); }

  // Nothing if the value has another type.
  std::optional<bool> boolean() const;
  std::optional<long long> integer() const;
  std::optional<double> number() const;
  std::optional<std::string> string() const;
  std::optional<std::vector<std::string>> strings() const;

 private:
  explicit JsonView(std::shared_ptr<const rapidjson::Value> value) : value_(std::move(value)) {}

  std::shared_ptr<const rapidjson::Value> value_;
};

class Json {
 public:
  using Members = std::vector<std::pair<std::string_view, Json>>;

  Json() = default;  // null
  // NOLINTBEGIN(google-explicit-constructor)
  Json(std::string_view text);
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  Json(bool truth) : text_(truth ? "true" : "false") {}
  template <std::integral Integer>
  Json(Integer number) : text_(std::to_string(number)) {}
  // NOLINTEND(google-explicit-constructor)

  static Json object(const Members& members);
  static Json array(const std::vector<Json>& elements);
  static Json verbatim(std::string valid_json);

  const std::string& text() const { return text_; }

 private:
  std::string text_ = "null";
};

}  // namespace jpta::ide
