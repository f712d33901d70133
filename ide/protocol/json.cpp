#include "ide/protocol/json.h"

#include <fmt/core.h>
#include <rapidjson/document.h>
#include <rapidjson/error/en.h>

#include "reports/unicode.h"

namespace jpta::ide {
namespace {

// The parser does not recurse, but each open bracket would still cost it some 30 bytes.
bool nests_too_deeply(std::string_view text) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\\') ++i;
    if (c == '"') in_string = !in_string;
    if (in_string) continue;
    if ((c == '[' || c == '{') && ++depth > kDeepestJson) return true;
    if (c == ']' || c == '}') --depth;
  }
  return false;
}

}  // namespace

Expected<JsonView> JsonView::parse(std::string_view text) {
  if (nests_too_deeply(text)) return Error{fmt::format("the JSON is nested more than {} deep", kDeepestJson)};
  const auto document = std::make_shared<rapidjson::Document>();
  document->Parse<rapidjson::kParseIterativeFlag>(text.data(), text.size());
  if (document->HasParseError()) {
    return Error{fmt::format("not JSON at byte {}: {}", document->GetErrorOffset(),
                             rapidjson::GetParseError_En(document->GetParseError()))};
  }
  return JsonView(document);
}

JsonView JsonView::operator[](std::string_view key) const {
  if (!is_object()) return {};
  for (const auto& member : value_->GetObject()) {
    if (key == std::string_view(member.name.GetString(), member.name.GetStringLength())) {
      return JsonView({value_, &member.value});
    }
  }
  return {};
}

std::vector<JsonView> JsonView::elements() const {
  std::vector<JsonView> views;
  if (!is_array()) return views;
  for (const auto& element : value_->GetArray()) views.push_back(JsonView({value_, &element}));
  return views;
}

bool JsonView::is_null() const { return !value_ || value_->IsNull(); }
bool JsonView::is_object() const { return value_ && value_->IsObject(); }
bool JsonView::is_array() const { return value_ && value_->IsArray(); }

std::optional<bool> JsonView::boolean() const {
  if (!value_ || !value_->IsBool()) return std::nullopt;
  return value_->GetBool();
}

std::optional<long long> JsonView::integer() const {
  if (!value_ || !value_->IsInt64()) return std::nullopt;
  return value_->GetInt64();
}

std::optional<double> JsonView::number() const {
  if (!value_ || !value_->IsNumber()) return std::nullopt;
  return value_->GetDouble();
}

std::optional<std::string> JsonView::string() const {
  if (!value_ || !value_->IsString()) return std::nullopt;
  return std::string(value_->GetString(), value_->GetStringLength());
}

std::optional<std::vector<std::string>> JsonView::strings() const {
  if (!is_array()) return std::nullopt;
  std::vector<std::string> all;
  for (const auto& element : value_->GetArray()) {
    if (!element.IsString()) return std::nullopt;
    all.emplace_back(element.GetString(), element.GetStringLength());
  }
  return all;
}

Json::Json(std::string_view text) : text_("\"") {
  for (char c : reports::valid_utf8(text)) {
    if (static_cast<unsigned char>(c) < ' ') {
      text_ += fmt::format("\\u{:04x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') text_ += '\\';
    text_ += c;
  }
  text_ += '"';
}

Json Json::object(const Members& members) {
  std::string text = "{";
  for (const auto& [key, value] : members) {
    text.append(text.size() > 1 ? "," : "").append(Json(key).text_).append(":").append(value.text_);
  }
  return verbatim(std::move(text += '}'));
}

Json Json::array(const std::vector<Json>& elements) {
  std::string text = "[";
  for (const Json& element : elements) text.append(text.size() > 1 ? "," : "").append(element.text_);
  return verbatim(std::move(text += ']'));
}

Json Json::verbatim(std::string valid_json) {
  Json json;
  json.text_ = std::move(valid_json);
  return json;
}

}  // namespace jpta::ide
