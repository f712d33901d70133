// The file system, for code to which a missing or unreadable file is ordinary. Nothing here throws.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace jpta {

bool is_file(const std::filesystem::path& path);
bool is_folder(const std::filesystem::path& path);

// Sorted, without hidden entries.
std::vector<std::filesystem::path> children_of(const std::filesystem::path& folder);
std::vector<std::filesystem::path> jars_in(const std::filesystem::path& folder);

// Nothing unless it is a regular file of at most 16 MiB.
std::optional<std::string> text_of_file(const std::filesystem::path& path);

// Absolute if `base` is, with no dots and no slash at the end.
std::filesystem::path resolved(const std::filesystem::path& base, const std::filesystem::path& path);

}  // namespace jpta
