// Pieces of a hover, in Markdown or as plain text.
//
// Invariant: whatever a name holds, it stays text on its own line: it cannot become a link, an image or HTML.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace jpta::ide {

struct Markup {
  bool is_markdown = true;

  std::string code(std::string_view name) const;
  std::string prose(std::string_view sentence) const;
  std::string link(std::string_view label, const std::filesystem::path& file, int line) const;  // 0 for no line
};

}  // namespace jpta::ide
