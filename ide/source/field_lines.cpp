#include "ide/source/field_lines.h"

#include <algorithm>
#include <string>

#include "support/files.h"

namespace jpta::ide {
namespace {

// Binary names number local and anonymous classes, which the source does not: "Cart$1Line" gives "Cart$Line".
std::string without_numbers(std::string_view binary_name) {
  std::string name;
  for (const char c : binary_name.substr(binary_name.rfind('.') + 1)) {
    if (c < '0' || c > '9' || !name.ends_with('$')) name += c;
  }
  return name;
}

std::string nested_name(const java::Source& source, std::size_t body) {
  std::string name = source.bodies[body].name;
  while ((body = source.bodies[body].parent) != 0) {
    if (source.bodies[body].is_class()) name.insert(0, source.bodies[body].name + '$');
  }
  return name;
}

}  // namespace

int line_of_field(const java::Source& source, std::string_view class_name, std::string_view field) {
  const std::string wanted = without_numbers(class_name);
  int line_of_class = 0;
  for (std::size_t index = 0; index < source.bodies.size(); ++index) {
    const java::Body& body = source.bodies[index];
    const bool is_file = index == 0;  // which has fields only if it is a class itself
    if (!body.is_class() || (!is_file && nested_name(source, index) != wanted)) continue;
    const auto declaration = std::ranges::find_if(
        body.uses, [&](const java::Use& use) { return use.kind == java::Use::Kind::kField && use.name == field; });
    if (declaration != body.uses.end()) return declaration->range.start.line + 1;
    if (!is_file && line_of_class == 0) line_of_class = body.lines.first;
  }
  return line_of_class;
}

int FieldLines::find(const std::filesystem::path& file, std::string_view class_name, std::string_view field) {
  if (file != file_) source_ = java::read_source(text_of_file(file).value_or(""));
  file_ = file;
  return line_of_field(source_, class_name, field);
}

}  // namespace jpta::ide
