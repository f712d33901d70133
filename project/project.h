// Finds a project's class folders, libraries and sources from its Maven, Gradle or Eclipse files, and from the caches
// that earlier builds filled.
//
// Invariant: files are only read. Neither the build nor any of the project's code runs, and nothing is downloaded.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace jpta {

using Paths = std::vector<std::filesystem::path>;

struct Project {
  // For each set of sources, the folders that it may be compiled to: a build tool and an IDE often have one each.
  // They need not exist yet.
  std::vector<Paths> outputs;
  Paths libraries, sources;
  Paths build_files;                  // if one of these changes or appears, so may the project
  std::vector<std::string> problems;  // what could not be found or understood
};

struct Caches {
  std::filesystem::path maven, gradle;  // as ~/.m2/repository and ~/.gradle

  // The user's: by ~/.m2/settings.xml, GRADLE_USER_HOME and HOME.
  static Caches of_user();
};

// A folder with no build file of its own is searched two levels down.
Project discover_project(const Paths& folders, const Caches& caches);

}  // namespace jpta
