// Maven's project descriptions, which both Maven and Gradle keep beside the jars that they download. A Pom is the
// effective one: with what its parents give it, its properties filled in, and the bills of materials that it imports.
// Of profiles, only those active by default count.
//
// Invariant: cycles among parents, imports or properties end, and what cannot be read becomes a problem, not a failure.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "project/project.h"

namespace jpta {

using Properties = std::map<std::string, std::string, std::less<>>;

// Fills in each ${name}. One that is not known stays.
std::string interpolated(std::string text, const Properties& properties);

// Orders by numbers, with a qualifier such as -rc1 before the release.
bool is_older(std::string_view version, std::string_view than);

struct Dependency {
  std::string group, artifact, version, classifier, type, scope, optional, system_path;
  std::vector<std::string> exclusions;  // "group:artifact", with "*" for any

  std::string module() const { return group + ":" + artifact; }
  std::string key() const { return module() + ":" + classifier; }  // one version of each is on a class path
  std::string name() const { return version.empty() ? module() : module() + ":" + version; }
};

struct Pom {
  Dependency self;
  Properties properties;  // "project.build.directory" and its like among them
  std::vector<Dependency> dependencies;
  std::map<std::string, Dependency> managed;  // by key
  std::vector<Dependency> imports;            // bills of materials, in order
  std::vector<std::string> modules;
  Paths files;  // its own, then its parents'
};

class Repository {
 public:
  Repository(Caches caches, std::vector<std::string>& problems) : caches_(std::move(caches)), problems_(problems) {}

  void set_overrides(Properties overrides) { overrides_ = std::move(overrides); }  // as by mvn -D
  // Makes a pom of the project itself known by its coordinates, and gives it without imports.
  std::optional<Pom> add_module(const std::filesystem::path& file);
  bool is_module(const Dependency& dependency) const { return modules_.contains(dependency.module()); }

  const Pom* pom(const std::filesystem::path& file);  // null if unreadable
  const Pom* pom(const Dependency& dependency);
  std::optional<std::filesystem::path> jar(const Dependency& dependency) const;

  // A plain version is itself. For a range, "1.+" or none, it is the newest cached one that fits, if any does.
  std::string concrete_version(const Dependency& dependency) const;

  void complain(std::string problem) { problems_.push_back(std::move(problem)); }

 private:
  struct Declared;

  std::optional<Declared> read(const std::filesystem::path& file);
  std::optional<std::filesystem::path> parent_file(const Declared& child);
  std::optional<Pom> inherited(const std::filesystem::path& file);
  void import_boms(Pom& pom);
  std::optional<std::filesystem::path> pom_file(const Dependency& dependency) const;
  std::optional<std::filesystem::path> cached(const Dependency& dependency, const std::string& suffix) const;
  Paths folders_of(const Dependency& dependency) const;

  Caches caches_;
  std::vector<std::string>& problems_;
  Properties overrides_;
  std::map<std::string, std::filesystem::path> modules_;
  std::map<std::filesystem::path, std::optional<Pom>> inherited_, effective_;
};

}  // namespace jpta
