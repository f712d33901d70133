#include "reports/phrases.h"

#include <fmt/core.h>

#include <array>

#include "reports/names.h"
#include "reports/unicode.h"

namespace jpta::reports {
namespace {

constexpr std::size_t kLongestLiteral = 40;  // characters

std::string string_literal(std::string_view value) {
  std::string literal = "\"";
  std::size_t characters = 0;
  for (char byte : valid_utf8(value)) {
    characters += count_characters({&byte, 1});
    if (characters > kLongestLiteral) return literal + "\"...";
    if (byte == '"' || byte == '\\') literal += '\\';
    literal += byte;
  }
  return literal + '"';
}

std::string field_phrase(const std::string& field) { return field == "[]" ? "an array element" : unqualified(field); }

}  // namespace

std::string counted(std::size_t count, std::string_view singular, std::string_view plural) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  if (count == 1) return fmt::format("1 {}", singular);
  return plural.empty() ? fmt::format("{} {}s", digits, singular) : fmt::format("{} {}", digits, plural);
}

std::string describe(const api::Object& object) {
  if (object.made_by_jdk) return object.type + " made by the JDK";
  if (!object.made_by.empty()) return fmt::format("{} made by {}", object.type, object.made_by);
  if (!object.value) return fmt::format("{} {}", name_of(object.kind), object.type);
  if (object.type == "java.lang.String") return "constant " + string_literal(*object.value);
  return fmt::format("constant {} {}", object.type, *object.value);
}

std::string describe(const api::Step& step) {
  const auto with = [](std::string_view joiner, const std::string& name) {
    return name.empty() ? std::string() : fmt::format(" {} {}", joiner, name);
  };
  using Kind = api::Step::Kind;
  switch (step.kind) {
    case Kind::kNew:
      return "made" + with("and assigned to", step.into);
    case Kind::kAssign:
      return step.into.empty() ? "copied" : "assigned to " + step.into;
    case Kind::kCast:
      return "cast" + with("to", unqualified(step.detail)) + with("and assigned to", step.into);
    case Kind::kArgument:
      return "passed" + with("to", unqualified(step.detail)) + with("as", step.into);
    case Kind::kReturn:
      return "returned" + with("from", unqualified(step.detail)) + with("into", step.into);
    case Kind::kThrow:
      return "thrown" + with("from", unqualified(step.detail)) + with("and caught as", step.into);
    case Kind::kPut:
      return "stored" + with("in", field_phrase(step.detail)) + with("by", step.by);
    case Kind::kGet:
      return "read" + with("from", field_phrase(step.detail)) + with("by", step.by) + with("into", step.into);
    case Kind::kNull:
      return "null";
    case Kind::kCapture:
      return "captured by a lambda";
    case Kind::kThrough:
      return "handed on" + with("by", step.by) + with("into", step.into);
  }
  return {};
}

std::string describe(const api::Gap& gap) { return fmt::format("{}: {}", name_of(gap.kind), gap.message); }

std::string_view describe(api::Cast::Verdict verdict) {
  constexpr std::array kPhrases = {"is safe", "may fail", "is not proved safe", "is not checked"};  // by Verdict
  return kPhrases.at(static_cast<std::size_t>(verdict));
}

std::string unqualified(std::string_view name) {
  name = name.substr(0, name.find('(', 1));
  for (std::size_t start = 0; start < name.size(); ++start) {
    if (name[start] >= 'A' && name[start] <= 'Z') return std::string(name.substr(start));
    start = name.find('.', start);
    if (start == std::string_view::npos) break;
  }
  return std::string(name);
}

std::string short_method(const api::Place& place) {
  const std::string simple_name = place.class_name.substr(place.class_name.rfind('.') + 1);
  return place.method.empty() ? simple_name : simple_name + "." + place.method;
}

std::string full_method(const api::Place& place) {
  return fmt::format("{}.{}{}", place.class_name, place.method, place.descriptor);
}

std::string file_and_line(const api::Place& place) {
  const std::string name = place.file.substr(place.file.rfind('/') + 1);
  return name.empty() || place.line <= 0 ? name : fmt::format("{}:{}", name, place.line);
}

}  // namespace jpta::reports
