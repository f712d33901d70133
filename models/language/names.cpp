#include "models/language/names.h"

#include <algorithm>

#include "classfile/descriptor.h"

namespace jpta {

std::vector<std::string_view> listed_names(std::string_view text) {
  const auto separates = [](char c) { return is_blank(c) || c == ',' || c == '\\' || c == '#'; };
  std::vector<std::string_view> names;
  while (!text.empty()) {
    std::size_t length = std::ranges::find_if(text, separates) - text.begin();
    if (length > 0) names.push_back(text.substr(0, length));
    if (length == 0) length = text[0] == '#' ? std::min(text.find('\n'), text.size()) : 1;
    text.remove_prefix(length);
  }
  return names;
}

std::string internal_spelling(std::string_view written) {
  std::string name(written);
  if (name.find('/') != std::string::npos) return name;
  bool is_in_class = false;
  for (std::size_t at = 0; at < name.size(); ++at) {
    is_in_class |= name[at] >= 'A' && name[at] <= 'Z' && (at == 0 || name[at - 1] == '/');
    if (name[at] == '.') name[at] = is_in_class ? '$' : '/';
  }
  return name;
}

bool matches_name(std::string_view pattern, std::string_view name) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == name;
  if (!name.starts_with(pattern.substr(0, star))) return false;
  const std::string_view rest = name.substr(star), ending = pattern.substr(star + 1);
  return ending.empty() || (rest.ends_with(ending) && rest.find('/') == std::string_view::npos);
}

bool matches_member(std::string_view pattern, std::string_view name, std::string_view descriptor,
                    std::string_view owner) {
  const bool is_field = !descriptor.empty() && descriptor[0] != '(';
  if (pattern.starts_with('.') != is_field) return false;
  if (is_field) return matches_name(pattern.substr(1), name);
  const std::size_t open = std::min(pattern.find('('), pattern.size());
  const std::string_view start = pattern.substr(open);
  if (!matches_name(pattern.substr(0, open), name)) return false;
  if (start == "(plain)" || start == "(primitives)") {
    return !descriptor.empty() && std::ranges::all_of(split_descriptor(descriptor).parameters, [&](auto parameter) {
      return !is_reference(parameter) ||
             (start == "(plain)" && (parameter == "Ljava/lang/String;" || type_name_of(parameter) == owner));
    });
  }
  return std::ranges::equal(start, descriptor.substr(0, start.size()),
                            [](char written, char real) { return (written == '.' ? '/' : written) == real; });
}

bool is_under_package(std::string_view class_name, std::string_view package) {
  return class_name.size() > package.size() && class_name[package.size()] == '/' && class_name.starts_with(package);
}

}  // namespace jpta
