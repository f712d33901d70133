// What can be read from Gradle's files without running them. A script, in Groovy or Kotlin, is a program; this knows
// only the usual ways to write a dependency or a constant, and ignores the conditions around them.
//
// Invariant: a dependency that is declared in any other way is listed as unread.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "project/pom.h"
#include "support/expected.h"

namespace jpta {

// By accessor, such as "libs.commons.io" or "libs.bundles.web".
using VersionCatalog = std::map<std::string, std::vector<Dependency>, std::less<>>;

Expected<VersionCatalog> parse_version_catalog(std::string_view toml, const std::string& name);

struct GradleScript {
  std::vector<Dependency> dependencies, platforms;
  std::vector<std::string> files, file_trees;  // jars, and folders of jars
  std::vector<std::string> includes;           // of a settings script, as folders
  std::vector<std::size_t> unread_lines;
};

// The script's own constants are added to `variables`.
GradleScript parse_gradle_script(std::string_view text, const VersionCatalog& catalog, Properties& variables);

Dependency from_coordinates(std::string_view text);  // "group:artifact:version:classifier@type", or the start of it

}  // namespace jpta
