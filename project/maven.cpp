// A Maven build: the modules below one pom.xml.
#include <algorithm>
#include <set>
#include <sstream>

#include "project/readers.h"
#include "project/resolver.h"
#include "support/files.h"

namespace jpta {
namespace {

namespace fs = std::filesystem;

Properties defined_in_config(const fs::path& file) {
  Properties properties;
  std::istringstream words(text_of_file(file).value_or(""));
  for (std::string word; words >> word;) {
    const std::size_t equals = word.find('=');
    if (word.starts_with("-D") && equals != std::string::npos) {
      properties[word.substr(2, equals - 2)] = word.substr(equals + 1);
    }
  }
  return properties;
}

Paths maven_modules(const fs::path& folder, Repository& repository) {
  Paths files = {folder / "pom.xml"};
  std::set<fs::path> seen;
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::optional<Pom> pom = repository.add_module(files[i]);
    if (!pom) continue;
    for (const std::string& name : pom->modules) {
      fs::path file = resolved(files[i].parent_path(), name);
      if (file.extension() != ".xml") file /= "pom.xml";
      std::error_code ignored;
      if (seen.insert(fs::weakly_canonical(file, ignored)).second) files.push_back(file);
    }
  }
  return files;
}

void add_maven_folders(const Pom& pom, Project& project) {
  const auto folder = [&](const std::string& text) {
    return resolved(pom.files.front().parent_path(), interpolated(text, pom.properties));
  };
  project.outputs.push_back({folder("${project.build.outputDirectory}")});
  project.outputs.push_back({folder("${project.build.testOutputDirectory}")});
  for (const char* source : {"${project.build.sourceDirectory}", "${project.build.testSourceDirectory}"}) {
    project.sources.push_back(folder(source));
  }
  std::ranges::copy(children_of(folder("${project.build.directory}/generated-sources")),
                    std::back_inserter(project.sources));
}

}  // namespace

void read_maven(const fs::path& folder, const Caches& caches, Project& project) {
  const fs::path config = folder / ".mvn/maven.config";
  project.build_files.push_back(config);
  Repository repository(caches, project.problems);
  repository.set_overrides(defined_in_config(config));
  Resolver resolver(repository, Mediation::kNearest);
  for (const fs::path& file : maven_modules(folder, repository)) {
    project.build_files.push_back(file);
    const Pom* pom = repository.pom(file);
    if (pom == nullptr) continue;
    std::ranges::copy(pom->files, std::back_inserter(project.build_files));
    if (pom->self.type == "pom") continue;
    add_maven_folders(*pom, project);
    resolver.add(pom->dependencies, pom->managed);
  }
  std::ranges::copy(resolver.jars(), std::back_inserter(project.libraries));
}

}  // namespace jpta
