// JSON text, handed to a sink in pieces as it is written. Both the JSON and the SARIF documents are made of it.
//
// Invariant: every string is valid UTF-8, whatever bytes it was given.
#pragma once

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "reports/unicode.h"
#include "reports/writer.h"

namespace jpta::reports {

class JsonStream {
 public:
  explicit JsonStream(Sink sink) : sink_(std::move(sink)) { json_.SetMaxDecimalPlaces(6); }

  // Without a key, these write an element of an array, or the document.
  void open_object(const char* key = nullptr) { named(key).StartObject(); }
  void open_array(const char* key = nullptr) { named(key).StartArray(); }
  void close_array() { json_.EndArray(); }
  void close_object() {
    json_.EndObject();
    if (buffer_.GetSize() >= kPieceBytes) drain();
  }

  void string(const char* key, std::string_view text) {
    if (!text.empty() && is_printable_ascii(text)) {
      named(key).String(text.data(), static_cast<rapidjson::SizeType>(text.size()));
    } else {
      const std::string quoted = json_string(text);
      named(key).RawValue(quoted.data(), quoted.size(), rapidjson::kStringType);
    }
  }
  void string_if_known(const char* key, std::string_view text) {
    if (!text.empty()) string(key, text);
  }
  void number(const char* key, std::integral auto value) { named(key).Int64(static_cast<std::int64_t>(value)); }
  void real(const char* key, double value) { named(key).Double(value); }
  void boolean(const char* key, bool value) { named(key).Bool(value); }

  void numbers(const char* key, const auto& values) {
    open_array(key);
    for (const auto value : values) number(nullptr, value);
    close_array();
  }

  void object(const char* key, const auto& write_members) {
    open_object(key);
    write_members();
    close_object();
  }

  // Arrays of objects, from a range and from a report's rows.
  void list(const char* key, const auto& items, const auto& write_members) {
    open_array(key);
    for (const auto& item : items) object(nullptr, [&] { write_members(item); });
    close_array();
  }
  template <typename Item>
  void rows(const char* key, const api::Rows<Item>& for_each_row, const auto& write_members) {
    open_array(key);
    for_each_row([&](const Item& row) { object(nullptr, [&] { write_members(row); }); });
    close_array();
  }

  void drain() {
    sink_({buffer_.GetString(), buffer_.GetSize()});
    buffer_.Clear();
  }
  void end_document() {
    json_.EndObject();
    buffer_.Put('\n');
    drain();
  }

 private:
  static constexpr std::size_t kPieceBytes = 1 << 14;

  rapidjson::Writer<rapidjson::StringBuffer>& named(const char* key) {
    if (key != nullptr) json_.Key(key);
    return json_;
  }

  Sink sink_;
  rapidjson::StringBuffer buffer_;
  rapidjson::Writer<rapidjson::StringBuffer> json_{buffer_};
};

}  // namespace jpta::reports
