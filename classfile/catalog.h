// Lists what the entries of a class path offer, under the names by which a class loader would ask for it. This is
// where the layouts are known: jmods, multi-release jars, Spring Boot jars, wars, aars, and a manifest's Class-Path.
//
// Invariant: files are listed in search order, so that of several classes with one name the first counts.
#pragma once

#include <deque>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/class_path.h"
#include "classfile/file_cache.h"
#include "classfile/store.h"
#include "classfile/text_files.h"

namespace jpta {

struct CatalogEntry {
  std::string_view name;  // a class's is without ".class"
  StoredFile file;
  Origin origin = Origin::kLibrary;
  JarId jar = kNone;
};

// An input, with the jars nested in it.
struct CatalogInput {
  std::string name, main_class;
  bool is_plain_jar = false;  // so any libraries that it holds are mixed with the application
  std::size_t first_class = 0, class_count = 0, first_resource = 0, resource_count = 0;
};

class Catalog {
 public:
  // `release` chooses among the versions in multi-release jars. With a file cache, files are read through it.
  explicit Catalog(int release, FileCache* file_cache = nullptr) : release_(release), file_cache_(file_cache) {}

  // Each input must be readable and hold a class. Any other entry only warns.
  std::optional<Error> add_inputs(const std::vector<std::filesystem::path>& given);
  void add_libraries(std::string_view class_path);
  std::optional<Error> add_jdk_archive(const std::filesystem::path& path);

  std::vector<CatalogEntry> classes, resources, module_descriptors;
  std::vector<CatalogInput> inputs;
  IdVector<JarId, Jar> jars;
  bool is_packaged = false;
  std::optional<std::string> main_class;
  std::vector<std::string> warnings;

 private:
  enum class Kind { kJar, kNestedJar, kJmod, kAar, kFolder };

  using SharedStore = std::shared_ptr<const ListedStore>;

  Expected<SharedStore> open_archive(const Bytes& bytes, const std::string& label);
  Expected<SharedStore> cached(Expected<std::unique_ptr<ListedStore>> files);
  // Lists one file or folder, and what it holds. Returns its manifest.
  Expected<Manifest> add_path(const std::filesystem::path& path, Origin origin);
  Expected<Manifest> add_class_file(const std::filesystem::path& path, Origin origin);
  Manifest add_store(SharedStore owned, Kind kind, Origin origin, std::vector<StoredFile>& nested);
  void add_nested_jar(StoredFile jar, Origin origin);
  JarId add_jar(Origin origin, std::string name);  // kNone unless it is a library
  void add_entry(CatalogEntry entry);
  // Follows Class-Path attributes, depth first as the JVM does.
  void add_referenced(const std::filesystem::path& jar, const Manifest& manifest);
  Manifest read_manifest(const ListedStore& store);

  int release_;
  FileCache* file_cache_;
  std::set<std::filesystem::path> input_paths_, seen_;  // canonical
  std::vector<SharedStore> stores_;
  std::deque<std::string> declared_names_;
};

}  // namespace jpta
