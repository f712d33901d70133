#include "cli/reflection_log.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "classfile/descriptor.h"
#include "classfile/text_files.h"
#include "reports/unicode.h"
#include "support/text_file.h"

namespace jpta::cli {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

constexpr std::pair<std::string_view, char> kPrimitives[] = {
    {"boolean", 'Z'}, {"byte", 'B'},  {"char", 'C'},   {"short", 'S'}, {"int", 'I'},
    {"long", 'J'},    {"float", 'F'}, {"double", 'D'}, {"void", 'V'},
};

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kByteOrderMark = "\ufeff";
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

// Soot quotes the names that are keywords of its own.
std::string unquoted(std::string_view name) {
  std::string plain = internal_name(trimmed(name));
  std::erase(plain, '\'');
  return plain;
}

// "int[]" gives "[I". The result is malformed if the type is.
std::string descriptor_from(std::string_view type) {
  std::string dimensions;
  for (type = trimmed(type); type.ends_with("[]"); type.remove_suffix(2)) dimensions += '[';
  for (auto [name, letter] : kPrimitives) {
    if (name == type) return dimensions + letter;
  }
  if (type.empty() || type.find_first_of(" <>()[]") != kNowhere) return "?";
  return dimensions + 'L' + unquoted(type) + ';';
}

bool read_class(std::string_view text, api::ReflectiveCall& call) {
  std::string descriptor = text.starts_with('[') ? unquoted(text) : descriptor_from(text);
  if (!is_field_descriptor(descriptor)) return false;
  call.owner = is_reference(descriptor) ? type_name_of(descriptor) : descriptor;
  return true;
}

// <a.B: int count> or <a.B: void run(int,a.C)>
bool read_member(std::string_view text, api::ReflectiveCall& call) {
  std::size_t colon = text.find(": ");
  if (!text.starts_with('<') || !text.ends_with('>') || colon == kNowhere) return false;
  std::string_view member = trimmed(text.substr(colon + 2, text.size() - colon - 3));
  std::size_t space = member.find(' '), open = member.find('(');
  if (!read_class(text.substr(1, colon - 1), call) || space == kNowhere || open <= space + 1) return false;
  call.name = unquoted(member.substr(0, open).substr(space + 1));
  call.descriptor = descriptor_from(member.substr(0, space));
  if (open == kNowhere) return is_field_descriptor(call.descriptor);
  if (!member.ends_with(')')) return false;
  std::string parameters;
  for (std::string_view type : split(member.substr(open + 1, member.size() - open - 2), ",")) {
    parameters += descriptor_from(type);
  }
  call.descriptor = '(' + parameters + ')' + call.descriptor;
  return is_method_descriptor(call.descriptor);
}

std::string_view take_field(std::string_view& line) {
  std::size_t end = std::min(line.find(';'), line.size());
  // The name of an array of objects ends in a semicolon of its own.
  if (line.starts_with('[') && line.substr(end).starts_with(";;")) ++end;
  std::string_view field = line.substr(0, end);
  line.remove_prefix(std::min(end + 1, line.size()));
  return trimmed(field);
}

Expected<api::ReflectiveCall> parse_line(std::string_view line) {
  if (reports::valid_utf8(line) != line) return Error{"the line is not UTF-8; save the file as UTF-8 or UTF-16"};
  api::ReflectiveCall call{std::string(take_field(line))};
  std::string_view target = take_field(line), caller = take_field(line);
  if (call.call.empty() || target.empty() || caller.empty()) return Error{"expected 'CALL;TARGET;CALLER'"};
  bool is_call = call.call == "Method.invoke" || call.call == "Constructor.newInstance";
  bool is_access = call.call == "Field.get*" || call.call == "Field.set*";
  bool is_read = target.starts_with('<') ? read_member(target, call) : read_class(target, call);
  if (is_call && !(is_read && is_method_descriptor(call.descriptor))) {
    return Error{fmt::format("'{}' is not a method, such as <a.B: void run(int)>", target)};
  }
  if (is_access && !(is_read && is_field_descriptor(call.descriptor))) {
    return Error{fmt::format("'{}' is not a field, such as <a.B: int count>", target)};
  }
  if (!is_read) return Error{fmt::format("'{}' is not a class, method or field", target)};
  std::size_t dot = caller.rfind('.');
  if (dot == kNowhere || dot == 0 || dot + 1 == caller.size()) {
    return Error{fmt::format("the caller '{}' is not a class and a method, such as a.B.run", caller)};
  }
  call.caller_class = internal_name(caller.substr(0, dot));
  call.caller_name = caller.substr(dot + 1);
  return call;
}

}  // namespace

Expected<std::vector<api::ReflectiveCall>> parse_reflection_log(std::string_view bytes, std::string_view name) {
  const std::string text = decode(bytes);
  std::vector<api::ReflectiveCall> calls;
  std::string_view rest = text;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    std::string_view line = trimmed(take_line(rest));
    if (line.empty() || line.starts_with('#')) continue;
    Expected<api::ReflectiveCall> call = parse_line(line);
    if (!call) {
      return Error{fmt::format("{}:{}: {}", name, number, call.error().message),
                   "--reflection-log takes the refl.log that TamiFlex writes"};
    }
    calls.push_back(std::move(*call));
  }
  return calls;
}

Expected<std::vector<api::ReflectiveCall>> read_reflection_logs(const std::vector<std::string>& paths) {
  std::vector<api::ReflectiveCall> all;
  for (const std::string& path : paths) {
    const Expected<std::string> bytes = read_text_file(path, "reflective calls");
    if (!bytes) return bytes.error();
    Expected<std::vector<api::ReflectiveCall>> calls = parse_reflection_log(*bytes, name_of_file(path));
    if (!calls) return calls.error();
    std::ranges::move(*calls, std::back_inserter(all));
  }
  return all;
}

}  // namespace jpta::cli
