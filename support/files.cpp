#include "support/files.h"

#include <algorithm>
#include <fstream>

namespace jpta {

namespace fs = std::filesystem;

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

bool is_folder(const fs::path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

std::vector<fs::path> children_of(const fs::path& folder) {
  std::vector<fs::path> children;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    if (!entry->path().filename().native().starts_with('.')) children.push_back(entry->path());
  }
  std::ranges::sort(children);
  return children;
}

std::vector<fs::path> jars_in(const fs::path& folder) {
  std::vector<fs::path> jars = children_of(folder);
  std::erase_if(jars, [](const fs::path& path) { return path.extension() != ".jar"; });
  return jars;
}

std::optional<std::string> text_of_file(const fs::path& path) {
  constexpr std::uintmax_t kLargest = 16 << 20;
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  if (error || size > kLargest) return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  if (!file) return std::nullopt;
  std::string text(size, '\0');
  file.read(text.data(), static_cast<std::streamsize>(size));
  text.resize(static_cast<std::size_t>(file.gcount()));
  return text;
}

fs::path resolved(const fs::path& base, const fs::path& path) {
  const fs::path whole = (base / path).lexically_normal();
  return whole.has_filename() ? whole : whole.parent_path();
}

}  // namespace jpta
