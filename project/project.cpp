#include "project/project.h"

#include <algorithm>
#include <cstdlib>
#include <pugixml.hpp>
#include <set>
#include <utility>

#include "project/pom.h"
#include "project/readers.h"
#include "support/files.h"

namespace jpta {
namespace {

namespace fs = std::filesystem;

constexpr const char* kGradleFiles[] = {"settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts"};
constexpr int kLevelsToProject = 2;

// False if the folder has no build file.
bool read_build(const fs::path& folder, const Caches& caches, Project& project) {
  if (is_file(folder / "pom.xml")) {
    read_maven(folder, caches, project);
  } else if (std::ranges::any_of(kGradleFiles, [&](const char* name) { return is_file(folder / name); })) {
    read_gradle(folder, caches, project);
  } else if (is_file(folder / ".classpath")) {
    const EclipseOutputs outputs = read_eclipse(folder, caches, project);
    for (const Paths* some : {&outputs.main, &outputs.test}) {
      for (const fs::path& output : *some) project.outputs.push_back({output});
    }
  } else {
    return false;
  }
  return true;
}

bool read_builds_below(const fs::path& top, const Caches& caches, Project& project) {
  bool found = false;
  Paths level = {top};
  for (int depth = 0; depth <= kLevelsToProject; ++depth) {
    for (const fs::path& folder : std::exchange(level, {})) {
      if (read_build(folder, caches, project)) {
        found = true;
      } else if (depth < kLevelsToProject && folder.filename() != "node_modules") {
        std::ranges::copy_if(children_of(folder), std::back_inserter(level), is_folder);
      }
    }
  }
  return found;
}

// Where javac, Ant and IntelliJ are usually told to write.
void guess_layout(const fs::path& folder, Project& project) {
  project.outputs.push_back({folder / "bin", folder / "classes", folder / "build/classes", folder / "target/classes",
                             folder / "out/production" / folder.filename()});
  std::ranges::copy(jars_in(folder / "lib"), std::back_inserter(project.libraries));
  project.sources.push_back(folder / "src");
}

template <typename T>
void drop_repeats(std::vector<T>& items) {
  std::set<T> seen;
  std::erase_if(items, [&](const T& item) { return !seen.insert(item).second; });
}

}  // namespace

Caches Caches::of_user() {
  const char* home_variable = std::getenv("HOME");
  const char* gradle_variable = std::getenv("GRADLE_USER_HOME");
  const fs::path home = home_variable != nullptr ? home_variable : "/";
  Caches caches{home / ".m2/repository", gradle_variable != nullptr ? fs::path(gradle_variable) : home / ".gradle"};

  pugi::xml_document settings;
  settings.load_string(text_of_file(home / ".m2/settings.xml").value_or("").c_str(),
                       pugi::parse_default | pugi::parse_trim_pcdata);
  const std::string local = settings.child("settings").child_value("localRepository");
  if (!local.empty()) caches.maven = interpolated(local, {{"user.home", home}, {"env.HOME", home}});
  return caches;
}

Project discover_project(const Paths& folders, const Caches& caches) {
  Project project;
  for (const fs::path& folder : folders) {
    for (const char* name : kGradleFiles) project.build_files.push_back(folder / name);
    for (const char* name : {"pom.xml", ".classpath"}) project.build_files.push_back(folder / name);
    if (!read_builds_below(folder, caches, project)) guess_layout(folder, project);
  }
  drop_repeats(project.outputs);
  drop_repeats(project.libraries);
  drop_repeats(project.sources);
  drop_repeats(project.build_files);
  drop_repeats(project.problems);
  return project;
}

}  // namespace jpta
