// Gradle's libs.versions.toml. The only file that includes toml++, which is slow to compile.
#include <fmt/core.h>

#define TOML_HEADER_ONLY 0
#define TOML_SHARED_LIB 1
#include <toml++/toml.h>

#include <algorithm>

#include "project/gradle_script.h"

namespace jpta {
namespace {

using TomlNode = toml::node_view<const toml::node>;

std::string accessor_of(const std::string& prefix, std::string_view alias) {
  std::string name(alias);
  std::ranges::replace_if(
      name, [](char c) { return c == '-' || c == '_'; }, '.');
  return prefix + "." + name;
}

std::string toml_text(TomlNode node) { return node.value_or(std::string()); }

std::string catalog_version(TomlNode version, const toml::table& root) {
  if (version["ref"]) version = root["versions"][toml_text(version["ref"])];
  for (const char* key : {"prefer", "strictly", "require"}) {
    if (version[key]) return toml_text(version[key]);
  }
  return toml_text(version);
}

Dependency catalog_library(TomlNode entry, const toml::table& root) {
  if (entry.is_string()) return from_coordinates(toml_text(entry));
  Dependency library = entry["module"] ? from_coordinates(toml_text(entry["module"]))
                                       : Dependency{toml_text(entry["group"]), toml_text(entry["name"])};
  library.version = catalog_version(entry["version"], root);
  return library;
}

VersionCatalog catalog_in(const toml::table& root, const std::string& name) {
  VersionCatalog catalog;
  if (const toml::table* libraries = root["libraries"].as_table()) {
    for (const auto& [alias, entry] : *libraries) {
      catalog[accessor_of(name, alias.str())] = {catalog_library(TomlNode(entry), root)};
    }
  }
  if (const toml::table* bundles = root["bundles"].as_table()) {
    for (const auto& [alias, members] : *bundles) {
      if (!members.is_array()) continue;
      std::vector<Dependency> bundle;
      for (const toml::node& member : *members.as_array()) {
        const auto found = catalog.find(accessor_of(name, toml_text(TomlNode(member))));
        if (found != catalog.end()) std::ranges::copy(found->second, std::back_inserter(bundle));
      }
      catalog[accessor_of(name + ".bundles", alias.str())] = std::move(bundle);
    }
  }
  return catalog;
}

}  // namespace

Expected<VersionCatalog> parse_version_catalog(std::string_view toml, const std::string& name) {
  try {
    return catalog_in(toml::parse(toml), name);
  } catch (const toml::parse_error& error) {
    return Error{fmt::format("line {}: {}", error.source().begin.line, error.description())};
  }
}

}  // namespace jpta
