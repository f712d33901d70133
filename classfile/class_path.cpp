#include "classfile/class_path.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <mutex>
#include <set>
#include <system_error>
#include <utility>

#include "classfile/byte_reader.h"
#include "classfile/catalog.h"
#include "classfile/descriptor.h"
#include "classfile/file_cache.h"
#include "classfile/jdk.h"
#include "classfile/jdk_image.h"
#include "classfile/uber_jar.h"
#include "support/thread_pool.h"

namespace jpta {
namespace {

constexpr int kVersionOfRelease0 = 44;  // Java 8 writes version 52
constexpr int kNewestKnownVersion = 69;

// An application up to this size is parsed at once, so that a damaged or misplaced class is reported whether or not a
// question touches it. A larger one is as lazy as a library.
constexpr std::size_t kMaxClassesReadAtOnce = 4096;

struct KnownClass {
  StoredFile file;
  Origin origin;
  ClassSlot* slot;
  JarId jar = kNone;
};

// Providers by service, each once and in search order. It owns the names.
using Services = std::map<std::string, std::vector<std::string>>;

std::vector<ModuleProvides> view_of(const Services& services) {
  std::vector<ModuleProvides> view;
  for (const auto& [service, providers] : services) view.push_back({service, {providers.begin(), providers.end()}});
  return view;
}

bool is_package_info(std::string_view name) { return name == "package-info" || name.ends_with("/package-info"); }

void sort_and_deduplicate(std::vector<std::string_view>& names) {
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
}

}  // namespace

// All but the slots, the warnings and what a once_flag guards is fixed when `open` returns.
struct ClassPath::State {
  std::filesystem::path jdk_home;
  int jdk_release = 0;
  std::unique_ptr<FileCache> file_cache;  // null unless it was opened by `open_after`
  std::shared_ptr<OpenImage> image;
  Catalog jdk_archives{0};
  Catalog catalog{0};

  std::deque<ClassSlot> slots;                                // for the stores that have none
  absl::flat_hash_map<std::string_view, KnownClass> classes;  // all but the image's; none that is hidden

  std::once_flag image_listed, jars_listed, resources_indexed, services_read, jdk_services_read;
  IdVector<JarId, std::vector<std::string_view>> classes_by_jar;
  absl::flat_hash_map<std::string_view, absl::InlinedVector<const CatalogEntry*, 1>> resources_by_name;
  std::vector<std::string> image_names;
  Services services, jdk_services;

  std::mutex warnings_mutex;
  std::set<std::string> warnings;

  void warn(std::string message) {
    const std::lock_guard lock(warnings_mutex);
    warnings.insert(std::move(message));
  }

  KnownClass know(const CatalogEntry& entry);
  std::optional<KnownClass> locate(std::string_view name);
  const ClassFile* load(const KnownClass& known);
  void check_version(const ClassFile& file, const Store& store);

  const std::vector<std::string_view>& unsorted_classes_of(JarId jar);
  std::vector<Resource> read_resources(std::string_view name, std::optional<JarId> only);

  std::optional<Error> open(const ClassPathOptions& options);
  std::optional<Error> open_jdk(const ClassPathOptions& options);
  void index_classes();
  std::optional<Error> read_application(unsigned threads);
  Services read_services(const Catalog& from, std::vector<StoredFile> descriptors);
};

KnownClass ClassPath::State::know(const CatalogEntry& entry) {
  ClassSlot* slot = entry.file.store->slot(entry.file.index);
  return {entry.file, entry.origin, slot != nullptr ? slot : &slots.emplace_back(), entry.jar};
}

std::optional<KnownClass> ClassPath::State::locate(std::string_view name) {
  if (const auto found = classes.find(name); found != classes.end()) return found->second;
  const std::optional<std::size_t> index = image ? image->files->find_class(name) : std::nullopt;
  if (!index) return std::nullopt;
  return KnownClass{{image->files.get(), *index}, Origin::kJdk, &image->slots[*index]};
}

const ClassFile* ClassPath::State::load(const KnownClass& known) {
  if (const ClassFile* file = known.slot->get()) {
    // Another class path may have parsed it, and got the warning.
    if (file_cache && known.origin != Origin::kJdk) check_version(*file, *known.file.store);
    return file;
  }
  auto parsed = known.file.parse();
  if (!parsed) {
    warn(parsed.error().message);
    return nullptr;
  }
  if (known.origin != Origin::kJdk) check_version(**parsed, *known.file.store);
  return known.slot->fill(std::move(*parsed));
}

void ClassPath::State::check_version(const ClassFile& file, const Store& store) {
  const int release = file.major_version - kVersionOfRelease0;
  if (file.major_version > kNewestKnownVersion && release > jdk_release) {
    warn(fmt::format("{}: class file version {} is newer than jpta knows; it is read as version {}", store.label(),
                     file.major_version, kNewestKnownVersion));
  } else if (jdk_release != 0 && release > jdk_release) {
    warn(fmt::format("{}: class file version {} needs Java {}, but the JDK is {}; name a newer one with --jdk",
                     store.label(), file.major_version, release, jdk_release));
  }
}

std::optional<Error> ClassPath::State::open_jdk(const ClassPathOptions& options) {
  const Expected<JdkLayout> layout = locate_jdk(options.jdk);
  if (!layout) return layout.error();
  jdk_home = layout->home;
  if (!layout->image.empty()) {
    auto opened = file_cache ? file_cache->image(layout->image) : OpenImage::open(layout->image);
    if (!opened) return opened.error();
    image = std::move(*opened);
  }
  jdk_archives = Catalog(0, file_cache.get());
  for (const std::filesystem::path& archive : layout->archives) {
    if (std::optional<Error> error = jdk_archives.add_jdk_archive(archive)) return error;
  }
  for (const CatalogEntry& entry : jdk_archives.classes) classes.try_emplace(entry.name, know(entry));

  // The JDK's classes are compiled for its own release, and a `release` file is not always there.
  const std::optional<KnownClass> object = locate("java/lang/Object");
  if (!object) return Error{jdk_home.string() + ": not a JDK: it has no java.lang.Object", "name another with --jdk"};
  const auto parsed = object->file.parse();
  if (!parsed) return parsed.error();
  jdk_release = (*parsed)->major_version - kVersionOfRelease0;
  return std::nullopt;
}

// Class loaders ask their parent first, so the JDK hides the class path. But an application that it would hide
// altogether is a part of the JDK, put forward for analysis, and replaces that part as with --patch-module.
void ClassPath::State::index_classes() {
  std::string_view foreign_package;  // the last one that the image lacks: an archive lists a package's classes together
  const auto in_jdk = [&](const CatalogEntry& entry) {
    if (const std::string_view package = package_of(entry.name); image && jdk_archives.classes.empty()) {
      if (package == foreign_package) return false;
      if (!image->files->may_have_package(package)) foreign_package = package;
    }
    const std::optional<KnownClass> known = locate(entry.name);
    return known && known->origin == Origin::kJdk;
  };
  const bool patches_jdk = std::all_of(catalog.classes.begin(), catalog.classes.end(), [&](const CatalogEntry& entry) {
    return entry.origin != Origin::kApplication || in_jdk(entry);
  });
  const Store* reported = nullptr;
  classes.reserve(classes.size() + catalog.classes.size());
  for (const CatalogEntry& entry : catalog.classes) {
    const KnownClass known = know(entry);
    if (!in_jdk(entry)) {
      classes.try_emplace(entry.name, known);
    } else if (entry.origin == Origin::kApplication && patches_jdk) {
      classes.insert_or_assign(entry.name, known);
    } else if (entry.origin == Origin::kApplication && std::exchange(reported, entry.file.store) != entry.file.store) {
      warn(fmt::format("{}: the JDK's own classes hide some of these, such as {}", entry.file.store->label(),
                       java_name(entry.name)));
    }
  }
}

// Drops the classes that cannot be read. One that lies in the wrong folder goes by the name that it declares, if
// nothing else has that name: the input is then likely a folder above or below the root of its packages.
std::optional<Error> ClassPath::State::read_application(unsigned threads) {
  std::vector<std::pair<std::string_view, KnownClass>> own;
  for (const CatalogEntry& entry : catalog.classes) {
    if (entry.origin != Origin::kApplication) continue;
    const auto found = classes.find(entry.name);
    if (found != classes.end() && found->second.file == entry.file) own.emplace_back(*found);
  }
  if (own.empty() || own.size() > kMaxClassesReadAtOnce) return std::nullopt;
  ThreadPool(threads).for_each(own.size(), [&](std::size_t i) { load(own[i].second); });

  std::vector<KnownClass> misplaced;
  bool any_read = false;
  for (const auto& [name, known] : own) {
    const ClassFile* file = known.slot->get();
    any_read |= file != nullptr;
    if (file == nullptr || file->name != name) classes.erase(name);
    if (file != nullptr && file->name != name) misplaced.push_back(known);
  }
  if (!any_read) return own[0].second.file.parse().error();
  for (const KnownClass& known : misplaced) {
    const ClassFile& file = *known.slot->get();
    if (locate(file.name)) {
      warn(
          fmt::format("{}: it is ignored: it declares {}, which is found elsewhere", file.where, java_name(file.name)));
    } else {
      classes.emplace(file.name, known);
      warn(known.file.store->label() + ": some classes are not in the folders of their packages; they are used anyway");
    }
  }
  return std::nullopt;
}

Services ClassPath::State::read_services(const Catalog& from, std::vector<StoredFile> descriptors) {
  constexpr std::string_view kFolder = "META-INF/services/";
  Services found;
  const auto add = [&](const std::string& service, std::string_view provider) {
    std::vector<std::string>& providers = found[service];
    if (std::find(providers.begin(), providers.end(), provider) == providers.end()) providers.emplace_back(provider);
  };
  for (const CatalogEntry& entry : from.module_descriptors) descriptors.push_back(entry.file);
  for (const StoredFile descriptor : descriptors) {
    const auto parsed = descriptor.parse();
    if (!parsed) {
      warn(parsed.error().message);
      continue;
    }
    for (const ModuleProvides& provides : (*parsed)->module_provides()) {
      for (const std::string_view provider : provides.providers) add(std::string(provides.service), provider);
    }
  }
  for (const CatalogEntry& entry : from.resources) {
    if (!entry.name.starts_with(kFolder) || entry.name.find('/', kFolder.size()) != std::string_view::npos) continue;
    const Expected<Bytes> bytes = entry.file.read();
    if (!bytes) {
      warn(bytes.error().message);
      continue;
    }
    const std::string service = internal_name(entry.name.substr(kFolder.size()));
    for (const std::string& provider : parse_providers(as_text(bytes->data))) add(service, provider);
  }
  return found;
}

std::optional<Error> ClassPath::State::open(const ClassPathOptions& options) {
  if (!options.no_jdk) {
    if (std::optional<Error> error = open_jdk(options)) return error;
  }
  catalog = Catalog(jdk_release, file_cache.get());
  if (std::optional<Error> error = catalog.add_inputs(options.inputs)) return error;
  split_uber_jars(catalog, options);
  for (const std::string& entry : options.class_path) catalog.add_libraries(entry);
  if (file_cache) file_cache->seal();
  warnings.insert(catalog.warnings.begin(), catalog.warnings.end());
  index_classes();
  return read_application(options.threads);
}

ClassPath::ClassPath() : state_(std::make_unique<State>()) {}
ClassPath::~ClassPath() = default;

Expected<std::unique_ptr<ClassPath>> ClassPath::open(const ClassPathOptions& options) {
  std::unique_ptr<ClassPath> class_path(new ClassPath());
  if (std::optional<Error> error = class_path->state_->open(options)) return *error;
  return class_path;
}

Expected<std::unique_ptr<ClassPath>> ClassPath::open_after(const ClassPathOptions& options, const ClassPath* earlier) {
  std::unique_ptr<ClassPath> class_path(new ClassPath());
  class_path->state_->file_cache =
      std::make_unique<FileCache>(earlier != nullptr ? earlier->state_->file_cache.get() : nullptr);
  if (std::optional<Error> error = class_path->state_->open(options)) return *error;
  return class_path;
}

FoundClass ClassPath::find(std::string_view name) const {
  const std::optional<KnownClass> known = state_->locate(name);
  if (!known) return {};
  const ClassFile* file = state_->load(*known);
  if (file != nullptr && file->name != name) {
    warn(fmt::format("{}: it is ignored: it declares {}", file->where, java_name(file->name)));
    file = nullptr;
  }
  return {file, known->origin, known->jar};
}

std::optional<Origin> ClassPath::origin_of(std::string_view name) const {
  const std::optional<KnownClass> known = state_->locate(name);
  if (!known) return std::nullopt;
  return known->origin;
}

std::optional<DiskFile> ClassPath::file_of(std::string_view name) const {
  const std::optional<KnownClass> known = state_->locate(name);
  if (!known) return std::nullopt;
  const std::filesystem::path path = known->file.store->path(known->file.index);
  if (const auto modified = state_->file_cache ? state_->file_cache->modified(path) : std::nullopt) {
    return DiskFile{path, *modified};
  }
  std::error_code error;
  const std::filesystem::file_time_type modified = std::filesystem::last_write_time(path, error);
  if (error) return std::nullopt;
  return DiskFile{path, modified};
}

std::vector<std::string_view> ClassPath::class_names(Origin origin) const {
  std::vector<std::string_view> names;
  for (const auto& [name, known] : state_->classes) {
    if (known.origin == origin) names.push_back(name);
  }
  if (origin == Origin::kJdk && state_->image) {
    std::call_once(state_->image_listed, [&] { state_->image_names = state_->image->files->class_names(); });
    for (const std::string_view name : state_->image_names) {
      if (!state_->classes.contains(name)) names.push_back(name);
    }
  }
  std::erase_if(names, is_package_info);
  sort_and_deduplicate(names);
  return names;
}

const IdVector<JarId, Jar>& ClassPath::jars() const { return state_->catalog.jars; }
bool ClassPath::is_packaged() const { return state_->catalog.is_packaged; }

JarId ClassPath::jar_of(std::string_view class_name) const {
  const auto found = state_->classes.find(class_name);
  return found != state_->classes.end() ? found->second.jar : JarId(kNone);
}

const std::vector<std::string_view>& ClassPath::State::unsorted_classes_of(JarId jar) {
  std::call_once(jars_listed, [&] {
    classes_by_jar.resize(catalog.jars.size());
    for (const auto& [name, known] : classes) {
      if (known.jar != kNone && !is_package_info(name)) classes_by_jar[known.jar].push_back(name);
    }
  });
  return classes_by_jar[jar];
}

std::size_t ClassPath::class_count(JarId jar) const { return state_->unsorted_classes_of(jar).size(); }

std::vector<PackageSize> ClassPath::packages(JarId jar) const {
  absl::flat_hash_map<std::string_view, PackageSize> by_name;
  for (const std::string_view name : state_->unsorted_classes_of(jar)) {
    PackageSize& package = by_name[package_of(name)];
    if (package.classes++ == 0 || name < package.first_class) package.first_class = name;
  }
  std::vector<PackageSize> packages;
  for (const auto& [name, package] : by_name) packages.push_back(package);
  std::ranges::sort(packages, {}, &PackageSize::first_class);
  return packages;
}

std::vector<std::string_view> ClassPath::class_names(JarId jar) const {
  std::vector<std::string_view> names = state_->unsorted_classes_of(jar);
  std::ranges::sort(names);
  return names;
}

std::vector<std::string_view> ClassPath::resource_names(JarId jar) const {
  std::vector<std::string_view> names;
  for (const CatalogEntry& entry : state_->catalog.resources) {
    if (entry.jar == jar) names.push_back(entry.name);
  }
  sort_and_deduplicate(names);
  return names;
}

std::vector<std::string_view> ClassPath::resource_names() const {
  std::vector<std::string_view> names;
  names.reserve(state_->catalog.resources.size());
  for (const CatalogEntry& entry : state_->catalog.resources) names.push_back(entry.name);
  sort_and_deduplicate(names);
  return names;
}

std::vector<Resource> ClassPath::State::read_resources(std::string_view name, std::optional<JarId> only) {
  std::call_once(resources_indexed, [&] {
    for (const CatalogEntry& entry : catalog.resources) resources_by_name[entry.name].push_back(&entry);
  });
  std::vector<Resource> found;
  const auto entries = resources_by_name.find(name);
  if (entries == resources_by_name.end()) return found;
  for (const CatalogEntry* entry : entries->second) {
    if (only && entry->jar != *only) continue;
    if (Expected<Bytes> bytes = entry->file.read()) {
      found.push_back({std::string(name), entry->origin, std::move(*bytes), entry->jar});
    } else {
      warn(bytes.error().message);
    }
  }
  return found;
}

std::vector<Resource> ClassPath::resources(std::string_view name) const {
  return state_->read_resources(name, std::nullopt);
}

std::vector<Resource> ClassPath::resources(std::string_view name, JarId jar) const {
  return state_->read_resources(name, jar);
}

std::vector<ModuleProvides> ClassPath::services() const {
  State& state = *state_;
  std::call_once(state.services_read, [&] { state.services = state.read_services(state.catalog, {}); });
  return view_of(state.services);
}

std::vector<ModuleProvides> ClassPath::jdk_services() const {
  State& state = *state_;
  std::call_once(state.jdk_services_read, [&] {
    state.jdk_services = state.read_services(
        state.jdk_archives, state.image ? state.image->files->module_descriptors() : std::vector<StoredFile>());
  });
  return view_of(state.jdk_services);
}

std::optional<std::string> ClassPath::main_class() const { return state_->catalog.main_class; }
int ClassPath::jdk_release() const { return state_->jdk_release; }
std::filesystem::path ClassPath::jdk_home() const { return state_->jdk_home; }

void ClassPath::warn(std::string message) const { state_->warn(std::move(message)); }

std::vector<std::string> ClassPath::warnings() const {
  const std::lock_guard lock(state_->warnings_mutex);
  return {state_->warnings.begin(), state_->warnings.end()};
}

}  // namespace jpta
