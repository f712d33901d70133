#include "project/pom.h"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>
#include <set>
#include <utility>

#include "support/files.h"

namespace jpta {
namespace {

namespace fs = std::filesystem;

constexpr int kMostSubstitutions = 64;
constexpr std::size_t kMostParents = 32;

constexpr std::pair<const char*, const char*> kBuildFolders[] = {
    {"directory", "${project.basedir}/target"},
    {"outputDirectory", "${project.build.directory}/classes"},
    {"testOutputDirectory", "${project.build.directory}/test-classes"},
    {"sourceDirectory", "src/main/java"},
    {"testSourceDirectory", "src/test/java"},
};

constexpr std::pair<const char*, std::string Dependency::*> kDependencyParts[] = {
    {"groupId", &Dependency::group},     {"artifactId", &Dependency::artifact},
    {"version", &Dependency::version},   {"classifier", &Dependency::classifier},
    {"type", &Dependency::type},         {"scope", &Dependency::scope},
    {"optional", &Dependency::optional}, {"systemPath", &Dependency::system_path},
};

Dependency dependency_at(const pugi::xml_node& node) {
  Dependency dependency;
  for (const auto& [tag, part] : kDependencyParts) dependency.*part = node.child_value(tag);
  if (dependency.type == "test-jar" && dependency.classifier.empty()) dependency.classifier = "tests";
  for (const pugi::xml_node& exclusion : node.child("exclusions").children("exclusion")) {
    dependency.exclusions.push_back(
        fmt::format("{}:{}", exclusion.child_value("groupId"), exclusion.child_value("artifactId")));
  }
  return dependency;
}

Dependency filled_in(Dependency dependency, const Properties& properties) {
  for (const auto& [tag, part] : kDependencyParts) dependency.*part = interpolated(dependency.*part, properties);
  for (std::string& exclusion : dependency.exclusions) exclusion = interpolated(exclusion, properties);
  return dependency;
}

void apply_management(Pom& pom) {
  for (Dependency& dependency : pom.dependencies) {
    const auto found = pom.managed.find(dependency.key());
    if (found == pom.managed.end()) continue;
    for (const auto& [tag, part] : kDependencyParts) {
      if ((dependency.*part).empty()) dependency.*part = found->second.*part;
    }
    if (dependency.exclusions.empty()) dependency.exclusions = found->second.exclusions;
  }
}

}  // namespace

std::string interpolated(std::string text, const Properties& properties) {
  std::size_t from = 0;
  for (int round = 0; round < kMostSubstitutions; ++round) {
    const std::size_t start = text.find("${", from), end = text.find('}', start);
    if (end == std::string::npos) break;
    const auto found = properties.find(std::string_view(text).substr(start + 2, end - start - 2));
    from = found == properties.end() ? end : start;
    if (found != properties.end()) text.replace(start, end + 1 - start, found->second);
  }
  return text;
}

// One file, as it is written.
struct Repository::Declared {
  fs::path file;
  Dependency self, parent;
  std::string parent_path;
  Properties properties;
  std::vector<Dependency> dependencies, managed;
  std::vector<std::string> modules;

  // From the project, or one of its profiles.
  void add(const pugi::xml_node& node) {
    for (const pugi::xml_node& each : node.child("properties").children()) properties[each.name()] = each.child_value();
    for (const auto& [tag, usual] : kBuildFolders) {
      const pugi::xml_node folder = node.child("build").child(tag);
      if (!folder.empty()) properties[std::string("project.build.") + tag] = folder.child_value();
    }
    for (const pugi::xml_node& each : node.child("dependencies").children("dependency")) {
      dependencies.push_back(dependency_at(each));
    }
    for (const pugi::xml_node& each : node.child("dependencyManagement").child("dependencies").children("dependency")) {
      managed.push_back(dependency_at(each));
    }
    for (const char* list : {"modules", "subprojects"}) {
      for (const pugi::xml_node& each : node.child(list).children()) modules.emplace_back(each.child_value());
    }
  }

  Properties built_in_properties() const {
    Properties all = {{"basedir", file.parent_path()}, {"project.basedir", file.parent_path()}};
    for (const auto& [tag, part] : kDependencyParts) {
      for (const char* prefix : {"project.", "pom."}) all[std::string(prefix) + tag] = self.*part;
      for (const char* prefix : {"project.parent.", "parent."}) all[std::string(prefix) + tag] = parent.*part;
    }
    return all;
  }
};

std::optional<Repository::Declared> Repository::read(const fs::path& file) {
  const std::optional<std::string> text = text_of_file(file);
  if (!text) {
    complain(file.string() + ": it cannot be read");
    return std::nullopt;
  }
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text->data(), text->size(), pugi::parse_default | pugi::parse_trim_pcdata);
  if (!result) {
    complain(fmt::format("{}: byte {}: {}", file.string(), result.offset, result.description()));
    return std::nullopt;
  }
  const pugi::xml_node root = document.child("project"), parent = root.child("parent");
  Declared declared{file, dependency_at(root), dependency_at(parent)};
  declared.parent_path = parent.child("relativePath").empty() ? ".." : parent.child_value("relativePath");
  declared.self.type = root.child_value("packaging");
  if (declared.self.group.empty()) declared.self.group = declared.parent.group;
  if (declared.self.version.empty()) declared.self.version = declared.parent.version;
  declared.add(root);
  for (const pugi::xml_node& profile : root.child("profiles").children("profile")) {
    if (profile.child("activation").child("activeByDefault").text().as_bool()) declared.add(profile);
  }
  return declared;
}

std::optional<fs::path> Repository::pom_file(const Dependency& dependency) const {
  const auto found = modules_.find(dependency.module());
  return found != modules_.end() ? found->second : cached(dependency, ".pom");
}

std::optional<fs::path> Repository::parent_file(const Declared& child) {
  if (child.parent.artifact.empty()) return std::nullopt;
  fs::path nearby = resolved(child.file.parent_path(), child.parent_path);
  if (is_folder(nearby)) nearby /= "pom.xml";
  if (nearby != child.file && is_file(nearby)) {
    const std::optional<Declared> candidate = read(nearby);
    if (candidate && candidate->self.module() == child.parent.module()) return nearby;
  }
  std::optional<fs::path> file = pom_file(child.parent);
  if (!file) complain(fmt::format("the parent pom {} is not in the local caches", child.parent.name()));
  return file;
}

// Nearer declarations hide farther ones, and properties are filled in only once all are known.
std::optional<Pom> Repository::inherited(const fs::path& file) {
  if (const auto found = inherited_.find(file); found != inherited_.end()) return found->second;
  std::vector<Declared> line;
  for (std::optional<fs::path> next = file; next; next = parent_file(line.back())) {
    if (line.size() > kMostParents) {
      complain(fmt::format("{}: its parents form a cycle, or number over {}", file.string(), kMostParents));
      break;
    }
    std::optional<Declared> declared = read(*next);
    if (!declared) break;
    line.push_back(std::move(*declared));
  }
  if (line.empty()) return inherited_[file];

  Pom pom{.properties = line.front().built_in_properties(), .modules = line.front().modules};
  if (file.extension() != ".pom") pom.properties.insert(overrides_.begin(), overrides_.end());
  for (Declared& declared : line) pom.properties.merge(declared.properties);
  for (const auto& [tag, usual] : kBuildFolders) pom.properties.emplace(std::string("project.build.") + tag, usual);
  pom.self = filled_in(line.front().self, pom.properties);
  std::set<std::string> keys;
  for (const Declared& declared : line) {
    pom.files.push_back(declared.file);
    for (const Dependency& written : declared.dependencies) {
      Dependency dependency = filled_in(written, pom.properties);
      if (keys.insert(dependency.key()).second) pom.dependencies.push_back(std::move(dependency));
    }
    for (const Dependency& written : declared.managed) {
      const Dependency dependency = filled_in(written, pom.properties);
      if (pom.managed.emplace(dependency.key(), dependency).second && dependency.scope == "import") {
        pom.imports.push_back(dependency);
      }
    }
  }
  return inherited_[file] = std::move(pom);
}

// Depth first, since the first to manage a dependency wins.
void Repository::import_boms(Pom& pom) {
  std::vector<Dependency> stack(pom.imports.rbegin(), pom.imports.rend());
  std::set<std::string> seen;
  while (!stack.empty()) {
    const Dependency wanted = std::move(stack.back());
    stack.pop_back();
    if (!seen.insert(wanted.name()).second) continue;
    const std::optional<fs::path> file = pom_file(wanted);
    if (!file) complain(fmt::format("the bill of materials {} is not in the local caches", wanted.name()));
    std::optional<Pom> bom = file ? inherited(*file) : std::nullopt;
    if (!bom) continue;
    pom.managed.merge(bom->managed);
    stack.insert(stack.end(), bom->imports.rbegin(), bom->imports.rend());
  }
}

std::optional<Pom> Repository::add_module(const fs::path& file) {
  std::optional<Pom> module = inherited(file);
  if (module) modules_.emplace(module->self.module(), file);
  return module;
}

const Pom* Repository::pom(const fs::path& file) {
  const auto [entry, is_new] = effective_.try_emplace(file);
  std::optional<Pom>& effective = entry->second;
  if (is_new && (effective = inherited(file))) {
    import_boms(*effective);
    apply_management(*effective);
  }
  return effective ? &*effective : nullptr;
}

const Pom* Repository::pom(const Dependency& dependency) {
  const std::optional<fs::path> file = pom_file(dependency);
  return file ? pom(*file) : nullptr;
}

}  // namespace jpta
