#include "cli/source_finder.h"

#include <algorithm>
#include <utility>

namespace jpta::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* kSourceFolders[] = {"src/main/java", "src/test/java", "src/main/kotlin", "src", "."};
constexpr int kLevelsAboveInput = 4;  // from Gradle's build/classes/java/main to the project

bool stays_below_its_root(const fs::path& file) {
  return file.is_relative() && file.native().find('\0') == std::string::npos &&
         std::count(file.begin(), file.end(), "..") == 0;
}

}  // namespace

SourceFinder::SourceFinder(std::vector<fs::path> source_path, std::span<const fs::path> inputs)
    : roots_(std::move(source_path)) {
  std::error_code ignored;
  current_ = fs::current_path(ignored);
  fs::path previous;
  for (const fs::path& input : inputs) {
    fs::path folder = fs::weakly_canonical(input, ignored);
    if (!fs::is_directory(folder, ignored)) folder = folder.parent_path();
    if (std::exchange(previous, folder) == folder) continue;
    for (int level = 0; level <= kLevelsAboveInput; ++level, folder = folder.parent_path()) add_roots_in(folder);
  }
  add_roots_in(current_);
}

void SourceFinder::add_roots_in(const fs::path& project) {
  std::error_code ignored;
  for (const char* folder : kSourceFolders) {
    const fs::path root = project / folder;
    if (std::ranges::find(roots_, root) == roots_.end() && fs::is_directory(root, ignored)) roots_.push_back(root);
  }
}

const std::string& SourceFinder::locate(const std::string& file) {
  const auto [entry, is_new] = located_.try_emplace(file, file);
  if (!is_new || !stays_below_its_root(file)) return entry->second;
  std::error_code ignored;
  for (const fs::path& root : roots_) {
    const fs::path path = (current_ / root / file).lexically_normal();
    if (!fs::is_regular_file(path, ignored)) continue;
    const fs::path relative = path.lexically_relative(current_);
    entry->second = relative.empty() || *relative.begin() == ".." ? path : relative;
    break;
  }
  return entry->second;
}

}  // namespace jpta::cli
