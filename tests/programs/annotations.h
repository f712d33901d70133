// Reads the expectations out of a Java program's comments. README.md lists them.
#pragma once

#include <istream>
#include <set>
#include <string>
#include <vector>

namespace jpta::test {

// `@verb subject…: item…`
struct Annotation {
  int line = 0;
  std::string verb;
  std::vector<std::string> subjects;
  std::set<std::string> items;
};

std::vector<Annotation> read_annotations(std::istream& source);

}  // namespace jpta::test
