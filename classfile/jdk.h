// Finds a JDK, and the files that hold its classes: `lib/modules`, else its jmods, else rt.jar and its companions.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "support/expected.h"

namespace jpta {

struct JdkLayout {
  std::filesystem::path home;
  std::filesystem::path image;                  // empty if there is none
  std::vector<std::filesystem::path> archives;  // if there is no image
};

// The one chosen, else JAVA_HOME's, else that of the `java` on PATH.
Expected<JdkLayout> locate_jdk(const std::optional<std::filesystem::path>& chosen);

// The files directly in a folder that have one of the extensions, sorted.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder,
                                            std::initializer_list<const char*> extensions);

}  // namespace jpta
