// One reader for each build system. Each adds to the project what it finds at and below a folder.
#pragma once

#include <filesystem>

#include "project/project.h"

namespace jpta {

void read_maven(const std::filesystem::path& folder, const Caches& caches, Project& project);
void read_gradle(const std::filesystem::path& folder, const Caches& caches, Project& project);

// The outputs that `folder`/.classpath names, for main sources and for tests. Its libraries and sources are added.
struct EclipseOutputs {
  Paths main, test;
};
EclipseOutputs read_eclipse(const std::filesystem::path& folder, const Caches& caches, Project& project);

}  // namespace jpta
