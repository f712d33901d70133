#include "query/selectors/syntax.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "classfile/descriptor.h"

namespace jpta::selectors {
namespace {

constexpr std::size_t kAbsent = std::string_view::npos;
constexpr const char* kValueForms = "write Class.method:variable, File.java:LINE:variable or Class.field";

bool spells_character(char written, char actual) {
  return written == actual || (written == '.' && (actual == '/' || actual == '$'));
}

// Takes `mark` and a number off the end of `text`, if they are there.
std::optional<int> take_number(std::string_view& text, char mark) {
  const std::size_t at = text.rfind(mark);
  const std::optional<int> number = at == kAbsent ? std::nullopt : parse_number(text.substr(at + 1));
  if (number) text = text.substr(0, at);
  return number;
}

Expected<OperandSyntax> parse_operand(std::string_view text) {
  if (text.find('@') != kAbsent) return Error{"'@' takes a line number, and comes last", "as in Foo.bar:x.f@42"};
  if (text.empty()) return Error{"a variable must follow the colon", kValueForms};
  std::optional<std::vector<std::string>> steps = parse_steps(text);
  if (!steps) return Error{fmt::format("'{}' is not a variable and a path", text), "write x, x.field or x[]"};

  const std::string_view head = text.substr(0, steps->front().size());
  steps->erase(steps->begin());
  const std::size_t slash = head.find('/');
  if (slash == kAbsent) return OperandSyntax{head, {}, std::move(*steps)};
  const std::string_view role = head.substr(slash + 1);
  if (slash == 0 || (role != "this" && role != "return" && !parse_number(role))) {
    return Error{fmt::format("'{}' is not an operand of a call", head), "write add/0, add/this or add/return"};
  }
  return OperandSyntax{head.substr(0, slash), role, std::move(*steps)};
}

// The types in a list written as in Java, without spaces and type arguments.
std::vector<std::string> erased_types(std::string_view list) {
  std::vector<std::string> types(1);
  int depth = 0;
  for (const char c : list) {
    if (c == '<' || c == '>') {
      depth += c == '<' ? 1 : -1;
    } else if (depth == 0 && c == ',') {
      types.emplace_back();
    } else if (depth == 0 && c != ' ') {
      types.back() += c;
    }
  }
  if (types.back().ends_with("...")) types.back().replace(types.back().size() - 3, 3, "[]");
  if (types.size() == 1 && types[0].empty()) types.clear();
  return types;
}

}  // namespace

std::optional<int> parse_number(std::string_view digits) {
  int number = 0;
  const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (status != std::errc() || end != digits.data() + digits.size() || digits[0] == '-') return std::nullopt;
  return number;
}

std::optional<int> number_after(std::string_view prefix, std::string_view text) {
  return text.starts_with(prefix) ? parse_number(text.substr(prefix.size())) : std::nullopt;
}

Expected<MethodSyntax> parse_method(std::string_view text) {
  const std::string_view dotted = text.substr(0, text.rfind('('));
  const std::string_view overload = text.substr(dotted.size());
  const std::size_t dot = dotted.rfind('.');
  if (dot == kAbsent || dot == 0 || dot + 1 == dotted.size() || (!overload.empty() && overload.find(')') == kAbsent)) {
    return Error{fmt::format("'{}' is not a class and a method", text), "write Foo.bar or Foo.bar(int,String)"};
  }
  return MethodSyntax{dotted.substr(0, dot), dotted.substr(dot + 1), overload};
}

Expected<LocalSyntax> parse_local(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  std::string_view place = text.substr(0, colon);
  std::string_view operand = text.substr(colon + 1);
  if (parse_number(operand)) {
    return Error{fmt::format("'{}' names a line, not a value", text), fmt::format("add a variable: {}:x", text)};
  }

  LocalSyntax local;
  local.line = take_number(place, ':');
  if (local.line) {
    if (place.empty()) return Error{"a source file must come before the line", kValueForms};
    if (operand.find('@') != kAbsent) return Error{fmt::format("'{}' gives a line twice", text), kValueForms};
    local.file = place;
  } else if (place.ends_with(".java")) {
    return Error{fmt::format("a line number must follow {}", place), kValueForms};
  } else {
    local.method = place;
    local.line = take_number(operand, '@');
  }
  Expected<OperandSyntax> parsed = parse_operand(operand);
  if (!parsed) return parsed.error();
  local.operand = std::move(*parsed);
  return local;
}

Expected<SiteSyntax> parse_site(std::string_view text) {
  std::string_view place = text;
  if (const auto line = take_number(place, ':'); line && !place.empty()) return SiteSyntax{.file = place, .line = line};
  if (const auto line = take_number(place, '@')) return SiteSyntax{.method = place, .line = line};
  if (const auto offset = take_number(place, '#')) return SiteSyntax{.method = place, .offset = offset};
  return Error{fmt::format("'{}' is not an allocation site", text), "write Foo.java:12, Foo.bar@12 or an object's id"};
}

std::optional<std::vector<std::string>> parse_steps(std::string_view text) {
  std::vector<std::string> steps;
  while (true) {
    const std::string_view name = text.substr(0, text.find_first_of(".[]"));
    if (name.empty()) return std::nullopt;
    steps.emplace_back(name);
    for (text.remove_prefix(name.size()); text.starts_with("[]"); text.remove_prefix(2)) steps.emplace_back("[]");
    if (text.empty()) return steps;
    if (text[0] != '.') return std::nullopt;
    text.remove_prefix(1);
  }
}

bool spells_class(std::string_view written, std::string_view class_name, std::string_view boundaries) {
  if (written.size() > class_name.size()) return false;
  const std::size_t start = class_name.size() - written.size();
  if (start > 0 && boundaries.find(class_name[start - 1]) == kAbsent) return false;
  return std::equal(written.begin(), written.end(), class_name.begin() + start, spells_character);
}

bool spells_overload(std::string_view overload, std::string_view descriptor) {
  if (!overload.ends_with(')')) return overload == descriptor;
  if (descriptor.starts_with(overload)) return true;
  const std::vector<std::string> written = erased_types(overload.substr(1, overload.size() - 2));
  const auto actual = split_descriptor(descriptor).parameters;
  return std::equal(written.begin(), written.end(), actual.begin(), actual.end(),
                    [](const std::string& type, std::string_view parameter) {
                      return spells_class(type, java_name_of_descriptor(parameter), ".$");
                    });
}

// On a mismatch only the last star needs to take more, since it can take whatever an earlier one could.
bool matches_pattern(std::string_view pattern, std::string_view name) {
  std::size_t in_pattern = 0;
  std::size_t in_name = 0;
  std::size_t after_star = kAbsent;
  std::size_t star_took = 0;
  while (in_name < name.size()) {
    if (in_pattern < pattern.size() && pattern[in_pattern] == '*') {
      after_star = ++in_pattern;
      star_took = in_name;
    } else if (in_pattern < pattern.size() && spells_character(pattern[in_pattern], name[in_name])) {
      ++in_pattern;
      ++in_name;
    } else if (after_star != kAbsent) {
      in_pattern = after_star;
      in_name = ++star_took;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', in_pattern) == kAbsent;
}

}  // namespace jpta::selectors
