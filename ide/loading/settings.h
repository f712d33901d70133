// The editor's settings, over the command line's.
//
// Invariant: every path is absolute. A setting that is missing, null, empty or of the wrong type has its default.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "ide/loading/host.h"
#include "ide/protocol/json.h"

namespace jpta::ide {

struct Settings {
  Paths folders;  // of the workspace; never empty
  Paths classes, class_path, source_path;
  std::optional<std::filesystem::path> jdk;
  std::vector<std::string> main_classes;
  bool library = false;
  std::optional<double> timeout;
  api::LibraryCode library_code = api::LibraryCode::kAuto;
  std::vector<std::string> application;
  Paths models;
  std::optional<double> max_time;
  std::optional<std::uint64_t> max_memory;

  bool operator==(const Settings&) const = default;
};

// The editor's relative paths start at the first folder, and the command line's at the current one.
Settings read_settings(const JsonView& section, const Host& host, Paths folders, std::vector<std::string>& complaints);

}  // namespace jpta::ide
