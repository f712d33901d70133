// A Gradle build. A lock file lists a module's dependencies exactly; without one, they come from its script.
#include <fmt/core.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "project/gradle_script.h"
#include "project/readers.h"
#include "project/resolver.h"
#include "support/files.h"

namespace jpta {
namespace {

namespace fs = std::filesystem;

constexpr int kLevelsToModule = 3;
constexpr std::string_view kNotModules[] = {"src", "build", "bin", "out", "buildSrc", "build-logic", "node_modules"};

fs::path script_in(const fs::path& folder, const std::string& name) {
  return folder / (is_file(folder / (name + ".kts")) ? name + ".kts" : name);
}

// The `key=value` lines of a properties file or a lock file.
Properties assignments_in(const fs::path& file) {
  Properties properties;
  std::istringstream lines(text_of_file(file).value_or(""));
  for (std::string line; std::getline(lines, line);) {
    std::erase_if(line, [](char c) { return c == ' ' || c == '\t' || c == '\r'; });
    const std::size_t equals = line.find('=');
    if (!line.starts_with('#') && equals != std::string::npos)
      properties[line.substr(0, equals)] = line.substr(equals + 1);
  }
  return properties;
}

class GradleBuild {
 public:
  GradleBuild(fs::path root, const Caches& caches, Project& project)
      : root_(std::move(root)), caches_(caches), project_(project), repository_(caches, project.problems) {}

  void read() {
    read_catalogs();
    Properties shared = assignments_in(watched(root_ / "gradle.properties"));
    shared["rootDir"] = root_;
    for (const fs::path& script : convention_scripts()) {
      Properties variables = shared;
      read_script(script, root_, variables);
    }
    for (const fs::path& module : modules()) {
      Properties variables = assignments_in(watched(module / "gradle.properties"));
      variables["projectDir"] = module;
      variables.insert(shared.begin(), shared.end());
      add_folders(module);
      if (!read_lock_file(module)) read_script(script_in(module, "build.gradle"), module, variables);
      if (module == root_) shared = variables;
    }
    std::ranges::copy(resolver_.jars(), std::back_inserter(project_.libraries));
  }

 private:
  fs::path watched(fs::path file) { return project_.build_files.emplace_back(std::move(file)); }

  void read_catalogs() {
    constexpr std::string_view kSuffix = ".versions.toml";
    for (const fs::path& file : children_of(root_ / "gradle")) {
      const std::string name = file.filename();
      if (!name.ends_with(kSuffix)) continue;
      Expected<VersionCatalog> catalog =
          parse_version_catalog(text_of_file(watched(file)).value_or(""), name.substr(0, name.size() - kSuffix.size()));
      if (catalog) {
        catalog_.merge(*catalog);
      } else {
        project_.problems.push_back(file.string() + ": " + catalog.error().message);
      }
    }
  }

  // Plugins that are written as scripts hold what modules have in common. Each counts, whichever modules apply it.
  Paths convention_scripts() const {
    Paths projects, scripts;
    for (const char* build : {"buildSrc", "build-logic"}) {
      projects.push_back(root_ / build);
      std::ranges::copy(children_of(root_ / build), std::back_inserter(projects));
    }
    for (const fs::path& project : projects) {
      for (const char* language : {"groovy", "kotlin"}) {
        for (const fs::path& file : children_of(project / "src/main" / language)) {
          if (file.extension() == ".gradle" || file.string().ends_with(".gradle.kts")) scripts.push_back(file);
        }
      }
    }
    return scripts;
  }

  // Settings often compute their modules, so any folder with a script counts too.
  Paths modules() {
    Properties unused;
    const std::string settings = text_of_file(watched(script_in(root_, "settings.gradle"))).value_or("");
    Paths all = {root_}, level = {root_};
    for (const std::string& folder : parse_gradle_script(settings, {}, unused).includes) {
      all.push_back(resolved(root_, folder));
    }
    for (int depth = 0; depth < kLevelsToModule; ++depth) {
      for (const fs::path& folder : std::exchange(level, {})) {
        for (const fs::path& child : children_of(folder)) {
          if (std::ranges::count(kNotModules, child.filename().string()) > 0 || !is_folder(child)) continue;
          if (is_file(script_in(child, "settings.gradle"))) continue;  // a build of its own
          level.push_back(child);
          if (is_file(script_in(child, "build.gradle")) && std::ranges::count(all, child) == 0) all.push_back(child);
        }
      }
    }
    return all;
  }

  void add_folders(const fs::path& module) {
    const EclipseOutputs eclipse = read_eclipse(module, caches_, project_);
    for (const std::string set : {"main", "test"}) {
      Paths java = set == "main" ? eclipse.main : eclipse.test;
      java.insert(java.begin(), {module / "build/classes/java" / set, module / "bin" / set});
      project_.outputs.push_back(std::move(java));
      for (const char* language : {"kotlin", "groovy", "scala"}) {
        project_.outputs.push_back({module / "build/classes" / language / set});
      }
      for (const char* language : {"java", "kotlin"}) project_.sources.push_back(module / "src" / set / language);
      // Resources name service providers.
      if (const fs::path folder = module / "build/resources" / set; is_folder(folder))
        project_.libraries.push_back(folder);
    }
  }

  bool read_lock_file(const fs::path& module) {
    bool has_any = false;
    for (const auto& [coordinates, configurations] : assignments_in(watched(module / "gradle.lockfile"))) {
      if (coordinates == "empty" || configurations.find("Classpath") == std::string::npos) continue;
      resolver_.add_alone(from_coordinates(coordinates));
      has_any = true;
    }
    return has_any;
  }

  void read_script(const fs::path& file, const fs::path& module, Properties& variables) {
    GradleScript script = parse_gradle_script(text_of_file(watched(file)).value_or(""), catalog_, variables);
    for (std::size_t line : script.unread_lines) {
      project_.problems.push_back(
          fmt::format("{}:{}: this dependency cannot be read without running Gradle", file.string(), line));
    }
    for (const std::string& jar : script.files) project_.libraries.push_back(resolved(module, jar));
    for (const std::string& folder : script.file_trees) {
      std::ranges::copy(jars_in(resolved(module, folder)), std::back_inserter(project_.libraries));
    }
    for (const Dependency& platform : script.platforms) {
      if (const Pom* bom = repository_.pom(platform)) managed_.insert(bom->managed.begin(), bom->managed.end());
    }
    for (Dependency& dependency : script.dependencies) {
      const auto rule = managed_.find(dependency.key());
      if (dependency.version.empty() && rule != managed_.end()) dependency.version = rule->second.version;
      std::string& stated = stated_versions_[dependency.key()];
      if (dependency.version.empty()) dependency.version = stated;
      stated = dependency.version;
    }
    resolver_.add(script.dependencies, managed_);
  }

  fs::path root_;
  const Caches& caches_;
  Project& project_;
  Repository repository_;
  Resolver resolver_{repository_, Mediation::kNewest};
  VersionCatalog catalog_;
  std::map<std::string, Dependency> managed_;           // by the platforms met so far
  std::map<std::string, std::string> stated_versions_;  // by the scripts read so far, as in a constraint
};

}  // namespace

void read_gradle(const fs::path& folder, const Caches& caches, Project& project) {
  GradleBuild(folder, caches, project).read();
}

}  // namespace jpta
