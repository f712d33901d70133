// Says which library each package of one archive belongs to, from the names alone.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/class_path.h"

namespace jpta {

struct ArchiveContents {
  std::map<std::string_view, std::size_t> packages;  // each with its number of classes
  std::string_view main_class;                       // empty unless the archive holds it
  std::vector<std::string> maven_groups;             // of META-INF/maven, as packages: "com/acme"
};

struct PackageOwner {
  std::string name;             // a known library's, or else the top of its packages: "org.eclipse.jetty"
  std::string_view relocation;  // "wiremock/", or empty
  bool is_library = false;      // false if it may well be the application's
};

std::map<std::string_view, PackageOwner> find_package_owners(const ArchiveContents& archive,
                                                             std::span<const KnownLibrary> known);

}  // namespace jpta
