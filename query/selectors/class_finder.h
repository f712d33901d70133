// Finds classes by the names that people write, and by their source files.
//
// Invariant: it searches lists of names first, and parses only the classes that those leave in question. The whole
// application is read only for a file that is named after none of its classes.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"
#include "query/selectors/selectors.h"
#include "support/expected.h"

namespace jpta::selectors {

class ClassFinder {
 public:
  explicit ClassFinder(Hierarchy& hierarchy) : hierarchy_(hierarchy) {}

  std::span<const std::string_view> names(Origin origin);  // sorted
  std::span<const std::string_view> names_with_prefix(Origin origin, std::string_view prefix);
  const Class* load(std::string_view name) { return hierarchy_.find(name); }

  // The one class with this qualified name, else the application's classes whose names end in it.
  std::vector<std::string_view> candidates(std::string_view written);
  Expected<const Class*> class_named(std::string_view written);

  // The file's namesake and the classes nested in it; if there is no namesake, all of its classes.
  Expected<SourceFile> source_file(std::string_view written);
  // With the file's other top-level classes too, which takes reading its package.
  SourceFile completed(const SourceFile& file);

 private:
  std::optional<std::string_view> qualified(std::string_view written);
  Error no_such_class(std::string_view written);
  std::string path_of(std::string_view class_name) const;
  Expected<SourceFile> search_file(const std::string& path);
  Expected<SourceFile> best_file(const std::string& path, std::span<const std::string_view> class_names);
  Error no_such_file(std::string_view path);

  Hierarchy& hierarchy_;
  std::array<std::optional<std::vector<std::string_view>>, 3> names_;
  absl::flat_hash_map<std::string, Expected<SourceFile>> files_;
};

}  // namespace jpta::selectors
