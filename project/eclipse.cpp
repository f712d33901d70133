// Eclipse's .classpath, which its language server also writes for Gradle projects.
#include <fmt/core.h>

#include <pugixml.hpp>
#include <string_view>

#include "project/readers.h"
#include "support/files.h"

namespace jpta {
namespace {

namespace fs = std::filesystem;

bool is_for_tests(const pugi::xml_node& entry) {
  return entry.child("attributes").find_child_by_attribute("name", "test").attribute("value").as_bool();
}

// An absolute path is in the file system or else in the Eclipse workspace, whose projects are usually siblings.
fs::path eclipse_library(const fs::path& folder, std::string_view path, const Caches& caches) {
  constexpr std::string_view kMaven = "M2_REPO/";
  if (path.starts_with(kMaven)) return resolved(caches.maven, path.substr(kMaven.size()));
  if (!path.starts_with('/') || is_file(path) || is_folder(path)) return resolved(folder, path);
  return resolved(folder.parent_path(), path.substr(1));
}

}  // namespace

EclipseOutputs read_eclipse(const fs::path& folder, const Caches& caches, Project& project) {
  const fs::path file = folder / ".classpath";
  project.build_files.push_back(file);
  const std::optional<std::string> text = text_of_file(file);
  if (!text) return {};
  pugi::xml_document document;
  if (const pugi::xml_parse_result result = document.load_buffer(text->data(), text->size()); !result) {
    project.problems.push_back(fmt::format("{}: byte {}: {}", file.string(), result.offset, result.description()));
    return {};
  }

  EclipseOutputs outputs;
  for (const pugi::xml_node& entry : document.child("classpath").children("classpathentry")) {
    const std::string_view kind = entry.attribute("kind").value(), path = entry.attribute("path").value();
    if (kind == "output") outputs.main.push_back(resolved(folder, path));
    if (kind == "src" && !path.starts_with('/')) project.sources.push_back(resolved(folder, path));
    if (const pugi::xml_attribute output = entry.attribute("output")) {
      (is_for_tests(entry) ? outputs.test : outputs.main).push_back(resolved(folder, output.value()));
    }
    if (kind != "lib" && kind != "var") continue;
    if (const fs::path library = eclipse_library(folder, path, caches); is_file(library) || is_folder(library)) {
      project.libraries.push_back(library);
    } else {
      project.problems.push_back(fmt::format("{}: the library {} was not found", file.string(), path));
    }
  }
  return outputs;
}

}  // namespace jpta
