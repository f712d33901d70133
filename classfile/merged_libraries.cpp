#include "classfile/merged_libraries.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <set>

#include "classfile/descriptor.h"

namespace jpta {
namespace {

// Fewer classes in a library's packages are a patch or a binding that the application brings, such as org/slf4j/impl.
constexpr std::size_t kFewestClassesOfLibrary = 5;

// No application calls a subpackage of its own by one of these names, as it may call one `io` or `net`.
constexpr std::string_view kSureDomains[] = {"com", "org", "javax", "jakarta"};
constexpr std::string_view kOtherDomains[] = {"net", "io", "ch", "de", "edu", "dev", "info", "me", "fr", "it", "uk"};
constexpr std::string_view kRelocationWords[] = {"shaded", "repackaged", "relocated"};
// Each of these holds unrelated projects.
constexpr std::string_view kUmbrellas[] = {"org/apache",    "org/apache/commons", "org/eclipse", "org/codehaus",
                                           "org/glassfish", "org/jboss",          "com/google",  "com/github",
                                           "com/sun",       "com/fasterxml",      "io/github",   "net/sf"};

bool is_among(std::span<const std::string_view> words, std::string_view word) {
  return std::ranges::find(words, word) != words.end();
}

std::string_view first_segments(std::string_view package, std::size_t count) {
  std::size_t end = std::string_view::npos;
  for (std::size_t from = 0; count-- > 0 && (end = package.find('/', from)) != std::string_view::npos;) from = end + 1;
  return package.substr(0, end);
}

bool starts_with_domain(std::string_view package) {
  const std::string_view first = first_segments(package, 1);
  return is_among(kSureDomains, first) || is_among(kOtherDomains, first);
}

// "com/google" for com/google/common/base, and "kotlin" for kotlin/text.
std::string_view vendor_of(std::string_view package) {
  return first_segments(package, starts_with_domain(package) ? 2 : 1);
}

std::string_view project_of(std::string_view package) {
  std::size_t count = starts_with_domain(package) ? 2 : 1;
  while (is_among(kUmbrellas, first_segments(package, count)) && first_segments(package, count) != package) ++count;
  return first_segments(package, count);
}

class OwnerFinder {
 public:
  OwnerFinder(const ArchiveContents& archive, std::span<const KnownLibrary> known) : archive_(archive) {
    for (const KnownLibrary& library : known) {
      for (std::string_view package : library.packages) {
        if (package.ends_with('/')) package.remove_suffix(1);
        known_.emplace(package, &library);
        const std::string_view project = project_of(package);
        if (std::ranges::count(project, '/') > 1) known_projects_.insert(project);
      }
    }
  }

  std::map<std::string_view, PackageOwner> find() {
    for (const auto& [package, count] : archive_.packages) {
      if (const std::string_view prefix = relocation_shown_by(package); !prefix.empty()) prefixes_[prefix] = false;
    }
    for (auto& [prefix, is_dedicated] : prefixes_) is_dedicated = holds_only_libraries(prefix);
    for (const auto& [package, count] : archive_.packages) owners_[package] = owner_of(package);
    keep_own_libraries();
    if (std::ranges::all_of(owners_, [](const auto& each) { return each.second.is_library; })) {
      for (auto& [package, owner] : owners_) owner.is_library = false;
    }
    return std::move(owners_);
  }

 private:
  const KnownLibrary* known_library(std::string_view package) const {
    for (; !package.empty(); package = package_of(package)) {
      if (const auto found = known_.find(package); found != known_.end()) return found->second;
    }
    return nullptr;
  }

  // A library without a domain proves nothing: com/acme/kotlin is likely Acme's own.
  std::string_view relocation_shown_by(std::string_view package) const {
    std::string_view marked;
    for (std::size_t slash = package.find('/'); slash != std::string_view::npos; slash = package.find('/', slash + 1)) {
      const std::string_view rest = package.substr(slash + 1);
      if (starts_with_domain(rest) && known_library(rest) != nullptr) return package.substr(0, slash + 1);
      if (marked.empty() && ends_with_relocation_word(package.substr(0, slash))) marked = package.substr(0, slash + 1);
    }
    return marked;
  }

  static bool ends_with_relocation_word(std::string_view package) {
    return is_among(kRelocationWords, package.substr(package.rfind('/') + 1));
  }

  // Some builds relocate libraries into the application's own package.
  bool holds_only_libraries(std::string_view prefix) const {
    const std::string_view package = prefix.substr(0, prefix.size() - 1);
    if (ends_with_relocation_word(package)) return true;
    if (starts_with_domain(package) && project_of(package) == package) return false;
    const bool has_launcher = package_of(archive_.main_class) == package && !starts_with_domain(package);
    if (archive_.main_class.starts_with(prefix) && !has_launcher) return false;
    const auto own = archive_.packages.find(package);
    if (own != archive_.packages.end() && own->second > (has_launcher ? 1 : 0)) return false;
    return std::ranges::any_of(archive_.packages, [&](const auto& other) {
      return other.first != package && !other.first.starts_with(prefix) && known_library(other.first) == nullptr;
    });
  }

  PackageOwner owner_of(std::string_view package) const {
    PackageOwner owner;
    for (const auto& [prefix, is_dedicated] : prefixes_) {  // of two that fit, the longer comes later
      if (!package.starts_with(prefix)) continue;
      const std::string_view rest = package.substr(prefix.size());
      if (is_dedicated || is_among(kSureDomains, first_segments(rest, 1)) ||
          (starts_with_domain(rest) && known_library(rest) != nullptr)) {
        owner.relocation = prefix;
      }
    }
    const std::string_view original = package.substr(owner.relocation.size());
    const KnownLibrary* library = known_library(original);
    owner.name = library != nullptr ? library->name : java_name(project_of(original));
    owner.is_library =
        library != nullptr || !owner.relocation.empty() || known_projects_.contains(project_of(original));
    return owner;
  }

  // The archive may itself be a known library, or a part of one.
  void keep_own_libraries() {
    std::map<std::string, std::size_t> sizes;
    std::set<std::string_view> vendors;
    for (const auto& [package, owner] : owners_) {
      if (!owner.is_library || !owner.relocation.empty()) continue;
      sizes[owner.name] += archive_.packages.at(package);
      vendors.insert(vendor_of(package));
    }
    const bool has_main = !archive_.main_class.empty();
    const PackageOwner main = has_main ? owners_.at(package_of(archive_.main_class)) : PackageOwner();
    const bool has_application = has_main || has_code_of_another_vendor(vendors);
    for (auto& [package, owner] : owners_) {
      const bool is_with_main = has_main && owner.name == main.name && owner.relocation == main.relocation;
      const bool is_doubtful =
          owner.relocation.empty() && (!has_application || sizes[owner.name] < kFewestClassesOfLibrary);
      if (is_with_main || is_doubtful) owner.is_library = false;
    }
  }

  // Guava's jar has a few classes in com/google/thirdparty. They are no application that Guava was merged into.
  bool has_code_of_another_vendor(const std::set<std::string_view>& vendors) const {
    std::size_t others = 0, all = 0;
    for (const auto& [package, owner] : owners_) {
      if (owner.relocation.empty()) all += archive_.packages.at(package);
      const std::string_view vendor = vendor_of(package);
      if (owner.is_library || vendors.contains(vendor)) continue;
      others += archive_.packages.at(package);
      if (std::ranges::any_of(archive_.maven_groups, [&](const auto& group) { return vendor_of(group) == vendor; })) {
        return true;
      }
    }
    return others * 10 > all;
  }

  const ArchiveContents& archive_;
  absl::flat_hash_map<std::string_view, const KnownLibrary*> known_;
  // A model may name only a part of a library, as com/google/common/cache is. A vendor, such as com/ibm, is too wide.
  std::set<std::string_view> known_projects_;
  std::map<std::string_view, bool> prefixes_;  // each with whether all below it is library code
  std::map<std::string_view, PackageOwner> owners_;
};

}  // namespace

std::map<std::string_view, PackageOwner> find_package_owners(const ArchiveContents& archive,
                                                             std::span<const KnownLibrary> known) {
  return OwnerFinder(archive, known).find();
}

}  // namespace jpta
