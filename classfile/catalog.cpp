#include "classfile/catalog.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <span>
#include <system_error>
#include <utility>

#include "classfile/android.h"
#include "classfile/byte_reader.h"
#include "classfile/jdk.h"
#include "classfile/zip_archive.h"

namespace jpta {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kClassSuffix = ".class";
constexpr std::string_view kClassMagic = "\xca\xfe\xba\xbe";
constexpr std::string_view kJmodMagic = "JM\1";
constexpr int kBaseRelease = 8;  // it knows no versions, but later releases read a folder of its number too

bool remove_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

fs::path identity_of(const fs::path& path) {
  std::error_code error;
  fs::path canonical = fs::canonical(path, error);
  return error ? path : canonical;
}

std::vector<fs::path> expand_wildcard(const fs::path& path) {
  if (path.filename() != "*") return {path};
  return files_in(path.parent_path(), {".jar", ".JAR"});
}

bool names_folder(const fs::path& path) {
  return !path.has_filename() || path.filename() == "." || path.filename() == "..";
}

bool is_nested_jar(std::string_view name) {
  return name.ends_with(".jar") && (name.starts_with("BOOT-INF/lib/") || name.starts_with("WEB-INF/lib/") ||
                                    name.starts_with("WEB-INF/lib-provided/"));
}

bool has_folder(const ListedStore& store, std::string_view folder) {
  for (std::size_t i = 0; i < store.size(); ++i) {
    if (store.name(i).starts_with(folder)) return true;
  }
  return false;
}

// The last part of a store's label, which for a nested jar is the name of its entry.
std::string short_name(std::string_view label) {
  while (label.size() > 1 && (label.ends_with('/') || label.ends_with("/."))) label.remove_suffix(1);
  return std::string(label.substr(label.rfind('/') + 1));
}

// `place` says how the entry came to be on the class path.
std::string warning_about(const Error& error, std::string_view place) {
  return fmt::format("{}{}{}{}", error.message, place, error.help.empty() ? "" : "; ", error.help);
}

Error without_classes(const fs::path& input, std::span<const CatalogEntry> files) {
  Error error{input.string() + ": it holds no class files",
              "name compiled code: a jar, a war, a jmod, or a folder of classes"};
  const auto archive = std::ranges::find_if(
      files, [](const CatalogEntry& file) { return file.name.ends_with(".jar") || file.name.ends_with(".war"); });
  if (archive != files.end()) {
    std::error_code ignored;
    error.help = fmt::format("{}name the archives in it, such as {}",
                             fs::is_directory(input, ignored) ? "" : "unpack it, and ", archive->name);
  }
  return error;
}

// A file of a store, as a class loader sees it.
struct Placement {
  std::string_view name;
  std::size_t index = 0;
  int rank = 0;          // of the files with one name, the highest counts
  bool bundled = false;  // from BOOT-INF/classes or WEB-INF/classes
};

// `release` is 0 unless the store is a multi-release jar.
std::optional<Placement> place(std::string_view name, std::size_t index, int release) {
  const bool bundled = remove_prefix(name, "BOOT-INF/classes/") || remove_prefix(name, "WEB-INF/classes/");
  int version = 0;
  if (remove_prefix(name, "META-INF/versions/")) {
    if (release <= kBaseRelease || name.starts_with('0')) return std::nullopt;
    name.remove_prefix(std::from_chars(name.data(), name.data() + name.size(), version).ptr - name.data());
    if (version < kBaseRelease || version > release || !remove_prefix(name, "/")) return std::nullopt;
    if (name.starts_with("META-INF/")) return std::nullopt;  // services and the like have no versions
  }
  const bool exact = !name.ends_with(".class/");  // the JVM also tries a name with a slash after it
  if (!exact) name.remove_suffix(1);
  if (name.empty() || name.ends_with('/')) return std::nullopt;
  return Placement{name, index, (bundled ? 1 << 20 : 0) + version * 2 + (exact ? 1 : 0), bundled};
}

// One file for each name. Among equals the JVM takes the last.
std::vector<Placement> choose_files(const ListedStore& store, std::string_view root, int release,
                                    std::vector<std::string>& warnings) {
  std::vector<Placement> chosen;
  absl::flat_hash_map<std::string_view, std::size_t> positions;
  positions.reserve(store.size());
  chosen.reserve(store.size());
  for (std::size_t i = 0; i < store.size(); ++i) {
    std::string_view name = store.name(i);
    const std::optional<Placement> file = remove_prefix(name, root) ? place(name, i, release) : std::nullopt;
    if (!file) continue;
    const auto [position, is_new] = positions.try_emplace(file->name, chosen.size());
    if (is_new) {
      chosen.push_back(*file);
    } else if (Placement& rival = chosen[position->second]; file->rank >= rival.rank) {
      if (file->rank == rival.rank && file->name.ends_with(kClassSuffix)) {
        warnings.push_back(store.where(i) + ": it occurs more than once; the last is used, as the JVM would");
      }
      rival = *file;
    }
  }
  return chosen;
}

}  // namespace

std::optional<Error> Catalog::add_inputs(const std::vector<fs::path>& given) {
  std::vector<fs::path> paths;
  for (const fs::path& input : given) {
    const std::vector<fs::path> matches = expand_wildcard(input);
    if (matches.empty()) return Error{input.string() + ": it matches no jar"};
    for (const fs::path& path : matches) {
      if (input_paths_.insert(identity_of(path)).second) paths.push_back(path);
    }
  }
  for (const fs::path& path : paths) {
    if (!seen_.insert(identity_of(path)).second) continue;
    const std::size_t before = classes.size() + module_descriptors.size();
    const std::size_t resources_before = resources.size();
    const Expected<Manifest> manifest = add_path(path, Origin::kApplication);
    if (!manifest) return manifest.error();
    if (classes.size() + module_descriptors.size() == before) {
      return without_classes(path, std::span(resources).subspan(resources_before));
    }
    const std::string& start = manifest->start_class.empty() ? manifest->main_class : manifest->start_class;
    if (&path == paths.data() && !start.empty()) main_class = start;
    add_referenced(path, *manifest);
  }
  return std::nullopt;
}

void Catalog::add_libraries(std::string_view class_path) {
  for (const std::string_view entry : split(class_path, ":")) {
    const std::vector<fs::path> paths = expand_wildcard(entry);
    if (paths.empty()) warnings.push_back(fmt::format("{}: it matches no jar (on the class path)", entry));
    for (const fs::path& path : paths) {
      if (!seen_.insert(identity_of(path)).second) continue;
      if (const Expected<Manifest> manifest = add_path(path, Origin::kLibrary)) {
        add_referenced(path, *manifest);
      } else {
        warnings.push_back(warning_about(manifest.error(), " (on the class path)"));
      }
    }
  }
}

std::optional<Error> Catalog::add_jdk_archive(const fs::path& path) {
  if (const Expected<Manifest> manifest = add_path(path, Origin::kJdk); !manifest) return manifest.error();
  return std::nullopt;
}

void Catalog::add_referenced(const fs::path& jar, const Manifest& manifest) {
  std::vector<std::pair<fs::path, std::string>> pending;  // a jar, and a URL in its manifest
  const auto push = [&](const fs::path& from, const std::vector<std::string>& urls) {
    for (auto url = urls.rbegin(); url != urls.rend(); ++url) pending.emplace_back(from, *url);
  };
  std::error_code ignored;
  // The JVM follows a link to a jar on its class path, but none to a jar that a manifest names.
  push(fs::is_symlink(jar, ignored) ? identity_of(jar) : jar, manifest.class_path);
  while (!pending.empty()) {
    const auto [from, url] = std::move(pending.back());
    pending.pop_back();
    const std::string cause = fmt::format(" (in the Class-Path of {})", from.string());
    const std::optional<std::string> relative = path_of_url(url);
    if (!relative) {
      warnings.push_back(fmt::format("{}: not a local file{}", url, cause));
      continue;
    }
    const fs::path path = from.parent_path() / *relative;
    if (!names_folder(path) && fs::is_directory(path, ignored)) {
      warnings.push_back(
          fmt::format("{}: the JVM ignores a folder without a slash at the end{}", path.string(), cause));
      continue;
    }
    const fs::path identity = identity_of(path);
    if (!seen_.insert(identity).second) continue;
    const bool is_input = input_paths_.contains(identity);
    if (const Expected<Manifest> next = add_path(path, is_input ? Origin::kApplication : Origin::kLibrary)) {
      push(path, next->class_path);
    } else if (is_input) {
      seen_.erase(identity);  // it fails again in its own turn, as an error
    } else {
      warnings.push_back(warning_about(next.error(), cause));
    }
  }
}

Expected<Catalog::SharedStore> Catalog::open_archive(const Bytes& bytes, const std::string& label) {
  if (file_cache_ != nullptr) return file_cache_->archive(bytes, label);
  Expected<std::unique_ptr<ListedStore>> zip = open_zip(bytes, label);
  if (!zip) return zip.error();
  return SharedStore(std::move(*zip));
}

Expected<Catalog::SharedStore> Catalog::cached(Expected<std::unique_ptr<ListedStore>> files) {
  if (!files) return files.error();
  return file_cache_ != nullptr ? file_cache_->copy_of(std::move(*files)) : SharedStore(std::move(*files));
}

Expected<Manifest> Catalog::add_path(const fs::path& path, Origin origin) {
  std::error_code ignored;
  Kind kind = Kind::kFolder;
  Bytes bytes;
  if (!fs::is_directory(path, ignored)) {
    Expected<Bytes> content = file_cache_ != nullptr ? file_cache_->file(path) : read_file(path);
    if (!content) return content.error();
    bytes = std::move(*content);
    if (as_text(bytes.data).starts_with(kClassMagic)) return add_class_file(path, origin);
    if (std::optional<Error> error = android::refuse_file(as_text(bytes.data), path.string())) return *error;
    kind = as_text(bytes.data).starts_with(kJmodMagic) ? Kind::kJmod : Kind::kJar;
  }
  auto store = kind == Kind::kFolder ? cached(open_folder(path)) : open_archive(bytes, path.string());
  if (!store) return store.error();
  if (std::optional<Error> error = android::refuse_store(**store)) return *error;
  if (kind == Kind::kJar && android::is_library(**store)) kind = Kind::kAar;
  const std::size_t first_class = classes.size(), first_resource = resources.size(), jars_before = jars.size();
  std::vector<StoredFile> nested;
  const ListedStore& listed = **store;
  Manifest manifest = add_store(std::move(*store), kind, origin, nested);
  // An aar's own jar comes first, and is as much the application as the aar is.
  const auto is_own = [&](StoredFile jar) { return listed.name(jar.index) == android::kOwnJar; };
  std::stable_partition(nested.begin(), nested.end(), is_own);
  for (const StoredFile jar : nested) add_nested_jar(jar, is_own(jar) ? origin : Origin::kLibrary);
  if (origin == Origin::kApplication) {
    const bool is_plain = kind == Kind::kJar && jars.size() == jars_before && !has_folder(listed, "WEB-INF/classes/") &&
                          !has_folder(listed, "BOOT-INF/classes/");
    inputs.push_back({short_name(listed.label()), manifest.main_class, is_plain, first_class,
                      classes.size() - first_class, first_resource, resources.size() - first_resource});
  }
  if (kind != Kind::kJar) manifest.class_path.clear();
  return manifest;
}

// A class file on its own has no path to name it, so it goes by the name that it declares.
Expected<Manifest> Catalog::add_class_file(const fs::path& path, Origin origin) {
  const StoredFile file{stores_.emplace_back(*cached(open_single_file(path))).get(), 0};
  const auto parsed = file.parse();
  if (!parsed) return parsed.error();
  add_entry({declared_names_.emplace_back(fmt::format("{}{}", (*parsed)->name, kClassSuffix)), file, origin,
             add_jar(origin, short_name(path.native()))});
  return Manifest{};
}

Manifest Catalog::add_store(SharedStore owned, Kind kind, Origin origin, std::vector<StoredFile>& nested) {
  const ListedStore& store = *stores_.emplace_back(std::move(owned));
  // All that matters in a nested jar's manifest is whether its versions count.
  const bool needs_manifest = kind != Kind::kNestedJar || has_folder(store, "META-INF/versions/");
  Manifest manifest = needs_manifest ? read_manifest(store) : Manifest();
  const std::vector<Placement> files =
      choose_files(store, kind == Kind::kJmod ? "classes/" : "",
                   manifest.multi_release && kind != Kind::kFolder ? release_ : 0, warnings);
  // Where the program is bundled, the classes at the top are only its launcher.
  const bool has_launcher = origin == Origin::kApplication && std::any_of(files.begin(), files.end(), [](auto& file) {
                              return file.bundled && file.name.ends_with(kClassSuffix);
                            });
  const JarId jar = add_jar(origin, short_name(store.label()));
  JarId launcher = kNone;
  for (const Placement& file : files) {
    if (kind == Kind::kAar ? android::is_jar_of_library(file.name) : is_nested_jar(file.name)) {
      nested.push_back({&store, file.index});
      is_packaged |= has_launcher && file.name.starts_with("BOOT-INF/");
    } else if (has_launcher && !file.bundled && file.name.ends_with(kClassSuffix)) {
      if (launcher == kNone) launcher = add_jar(Origin::kLibrary, "the launcher of " + short_name(store.label()));
      add_entry({file.name, {&store, file.index}, Origin::kLibrary, launcher});
    } else {
      add_entry({file.name, {&store, file.index}, origin, jar});
    }
  }
  return manifest;
}

// No launcher or container looks more than one level deep, and neither does this.
void Catalog::add_nested_jar(StoredFile jar, Origin origin) {
  Expected<Bytes> bytes = jar.store->read(jar.index, kMaxNestedJarSize);
  if (bytes && file_cache_ != nullptr) {  // it may outlast the jar around it, and must not keep that in memory
    const Buffer copy(bytes->data.size());
    std::ranges::copy(bytes->data, copy.data.begin());
    *bytes = copy.bytes();
  }
  auto store = bytes ? open_archive(*bytes, jar.where()) : bytes.error();
  if (!store) {
    warnings.push_back(store.error().message);
    return;
  }
  std::vector<StoredFile> deeper;
  add_store(std::move(*store), Kind::kNestedJar, origin, deeper);
  if (!deeper.empty()) warnings.push_back(jar.where() + ": the jars within this nested jar are not read");
}

JarId Catalog::add_jar(Origin origin, std::string name) {
  return origin == Origin::kLibrary ? jars.add({std::move(name), ""}) : JarId(kNone);
}

void Catalog::add_entry(CatalogEntry entry) {
  if (!entry.name.ends_with(kClassSuffix)) {
    resources.push_back(entry);
    return;
  }
  entry.name.remove_suffix(kClassSuffix.size());
  if (entry.name == "module-info" || entry.name.ends_with("/module-info")) {
    module_descriptors.push_back(entry);
  } else {
    classes.push_back(entry);
  }
}

Manifest Catalog::read_manifest(const ListedStore& store) {
  for (std::size_t i = store.size(); i-- > 0;) {
    if (!equal_ignoring_case(store.name(i), "META-INF/MANIFEST.MF")) continue;
    const Expected<Bytes> bytes = store.read(i, kMaxFileSize);
    if (bytes) return parse_manifest(as_text(bytes->data));
    warnings.push_back(bytes.error().message);
  }
  return {};
}

}  // namespace jpta
