#include "classfile/uber_jar.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "classfile/descriptor.h"
#include "classfile/merged_libraries.h"

namespace jpta {
namespace {

ArchiveContents contents_of(const CatalogInput& input, std::span<const CatalogEntry> classes,
                            std::span<const CatalogEntry> resources) {
  constexpr std::string_view kMaven = "META-INF/maven/";
  ArchiveContents contents;
  for (const CatalogEntry& entry : classes) {
    if (entry.origin != Origin::kApplication) continue;
    ++contents.packages[package_of(entry.name)];
    if (entry.name == input.main_class) contents.main_class = entry.name;
  }
  for (const CatalogEntry& entry : resources) {
    if (entry.origin != Origin::kApplication || !entry.name.starts_with(kMaven)) continue;
    const std::string_view path = entry.name.substr(kMaven.size());
    contents.maven_groups.push_back(internal_name(path.substr(0, path.find('/'))));
  }
  return contents;
}

// A resource goes with the nearest package above it that has classes.
void move_resources(std::span<CatalogEntry> resources, const std::map<std::string_view, JarId>& jars_of_packages) {
  for (CatalogEntry& entry : resources) {
    if (entry.origin != Origin::kApplication) continue;
    for (std::string_view folder = package_of(entry.name); !folder.empty(); folder = package_of(folder)) {
      const auto found = jars_of_packages.find(folder);
      if (found == jars_of_packages.end()) continue;
      entry.jar = found->second;
      if (entry.jar != kNone) entry.origin = Origin::kLibrary;
      break;
    }
  }
}

void split_input(Catalog& catalog, const CatalogInput& input, const ClassPathOptions& options) {
  const std::span classes = std::span(catalog.classes).subspan(input.first_class, input.class_count);
  const std::span resources = std::span(catalog.resources).subspan(input.first_resource, input.resource_count);
  const ArchiveContents contents = contents_of(input, classes, resources);
  const std::map<std::string_view, PackageOwner> owners = find_package_owners(contents, options.known_libraries);

  std::map<std::pair<std::string_view, std::string_view>, JarId> jars;
  const auto jar_of = [&](const PackageOwner& owner) {
    const auto [entry, is_new] = jars.try_emplace({owner.name, owner.relocation});
    if (is_new) {
      const std::string_view name = owner.name.empty() ? std::string_view("the unnamed package") : owner.name;
      entry->second = catalog.jars.add({fmt::format("{} in {}", name, input.name), std::string(owner.relocation)});
    }
    return entry->second;
  };
  std::map<std::string_view, JarId> jars_of_packages;  // kNone where a class is the application's
  for (CatalogEntry& entry : classes) {
    const std::string_view package = package_of(entry.name);
    const bool is_named = std::ranges::any_of(
        options.application, [&](const std::string& pattern) { return matches_application(pattern, entry.name); });
    if (!is_named && entry.origin != Origin::kApplication) continue;
    if (is_named || (options.application.empty() && !owners.at(package).is_library)) {
      entry.origin = Origin::kApplication;
      entry.jar = jars_of_packages[package] = kNone;
    } else {
      entry.origin = Origin::kLibrary;
      entry.jar = jar_of(owners.at(package));
      jars_of_packages.try_emplace(package, entry.jar);
    }
  }
  if (jars.empty()) return;
  move_resources(resources, jars_of_packages);
  // One that cannot be launched is a library itself, and may have merged only some of what it needs.
  catalog.is_packaged |= input.is_plain_jar && !contents.main_class.empty();
}

}  // namespace

void split_uber_jars(Catalog& catalog, const ClassPathOptions& options) {
  for (const CatalogInput& input : catalog.inputs) {
    if (input.is_plain_jar || !options.application.empty()) split_input(catalog, input, options);
  }
}

bool matches_application(std::string_view pattern, std::string_view class_name) {
  const auto is_separator = [](char c) { return c == '.' || c == '/' || c == '$'; };
  std::size_t p = 0, n = 0, after_star = std::string_view::npos, star_end = 0;
  while (true) {
    if (p == pattern.size() && (n == class_name.size() || is_separator(class_name[n]))) return true;
    if (p < pattern.size() && pattern[p] == '*') {
      after_star = ++p;
      star_end = n;
    } else if (p < pattern.size() && n < class_name.size() &&
               (pattern[p] == class_name[n] || (pattern[p] == '.' && is_separator(class_name[n])))) {
      ++p;
      ++n;
    } else if (after_star != std::string_view::npos && star_end < class_name.size()) {
      p = after_star;
      n = ++star_end;
    } else {
      return false;
    }
  }
}

}  // namespace jpta
