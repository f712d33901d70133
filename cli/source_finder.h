// A class file knows its source only as "shop/Shop.java". This finds that file on disk, so that a terminal or an editor
// can open the `file:line` of an answer.
//
// Invariant: the result is a file below one of the source folders, or else the name as it was given.
#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace jpta::cli {

class SourceFinder {
 public:
  // Looks in `source_path`, then in the usual source folders around each input and in the current folder.
  SourceFinder(std::vector<std::filesystem::path> source_path, std::span<const std::filesystem::path> inputs);

  // Relative, if the file is below the current folder.
  const std::string& locate(const std::string& file);

 private:
  void add_roots_in(const std::filesystem::path& project);

  std::filesystem::path current_;
  std::vector<std::filesystem::path> roots_;
  std::map<std::string, std::string> located_;
};

}  // namespace jpta::cli
