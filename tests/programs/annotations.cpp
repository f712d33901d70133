#include "tests/programs/annotations.h"

#include <regex>

namespace jpta::test {

std::vector<Annotation> read_annotations(std::istream& source) {
  static const std::regex kCommentStart(R"(//\s*@)");
  static const std::regex kWord(R"("[^"]*"|(\([^)]*\)|[^\s,])+)");
  std::vector<Annotation> annotations;
  std::string text;
  for (int line = 1; std::getline(source, text); ++line) {
    std::smatch start;
    if (!std::regex_search(text, start, kCommentStart)) continue;
    bool is_after_colon = false;
    for (std::sregex_iterator it(start[0].second - 1, text.cend(), kWord), end; it != end; ++it) {
      std::string word = it->str();
      if (word.front() == '@') {
        annotations.push_back({.line = line, .verb = word.substr(1)});
        is_after_colon = false;
      } else if (is_after_colon) {
        annotations.back().items.insert(word);
      } else {
        is_after_colon = word.back() == ':';
        if (is_after_colon) word.pop_back();
        annotations.back().subjects.push_back(word);
      }
    }
  }
  return annotations;
}

}  // namespace jpta::test
