#include "ide/features/markup.h"

#include <fmt/core.h>

#include "ide/protocol/uri.h"
#include "reports/unicode.h"

namespace jpta::ide {

// A code span has no escapes; its fence must be longer than any run of backticks within.
std::string Markup::code(std::string_view name) const {
  std::string text = reports::printable(name);
  if (!is_markdown || text.empty()) return text;
  std::string fence = "`";
  while (text.find(fence) != std::string::npos) fence += fence;
  return fmt::format("{0}{1}{2}{1}{0}", fence, fence.size() > 1 ? " " : "", text);
}

std::string Markup::prose(std::string_view sentence) const {
  std::string text = reports::printable(sentence);
  if (!is_markdown) return text;
  std::string escaped;
  for (char c : text) {
    const bool makes_bare_link = (c == '/' && escaped.ends_with(':')) || (c == '.' && escaped.ends_with("www"));
    if (makes_bare_link || std::string_view("\\`*_[]<>&#|~$@").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string Markup::link(std::string_view label, const std::filesystem::path& file, int line) const {
  if (!is_markdown) return prose(label);
  return fmt::format("[{}]({}{})", prose(label), uri_of(file), line > 0 ? fmt::format("#L{}", line) : "");
}

}  // namespace jpta::ide
