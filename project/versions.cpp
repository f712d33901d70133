// Versions, and where the caches keep each.
#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "project/pom.h"
#include "support/files.h"

namespace jpta {
namespace {

namespace fs = std::filesystem;

struct VersionOrder {
  std::vector<unsigned long long> numbers;
  bool is_release = true;
  std::string qualifier;

  auto operator<=>(const VersionOrder&) const = default;
};

VersionOrder order_of(std::string_view version) {
  VersionOrder order;
  while (!version.empty() && std::isdigit(static_cast<unsigned char>(version.front())) != 0) {
    order.numbers.push_back(std::strtoull(std::string(version).c_str(), nullptr, 10));
    version.remove_prefix(std::min(version.size(), version.find_first_not_of("0123456789")));
    if (version.starts_with('.')) version.remove_prefix(1);
  }
  while (!order.numbers.empty() && order.numbers.back() == 0) order.numbers.pop_back();
  for (char c : version) {
    if (c != '-') order.qualifier += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  for (const char* early : {"alpha", "beta", "m", "rc", "cr", "pre", "snapshot"}) {
    if (order.qualifier.starts_with(early)) order.is_release = false;
  }
  return order;
}

bool is_range(std::string_view wanted) { return wanted.find_first_of("[(]") == 0 && wanted.size() > 2; }

// One interval, as "[1.2,2)" or "[1.2]".
bool is_within(std::string_view version, std::string_view range) {
  const std::string_view bounds = range.substr(1, range.size() - 2);
  const std::size_t comma = bounds.find(',');
  const std::string_view low = bounds.substr(0, comma);
  std::string_view high = comma == std::string_view::npos ? low : bounds.substr(comma + 1);
  while (high.starts_with(' ')) high.remove_prefix(1);
  return (low.empty() || (range.front() == '[' ? !is_older(version, low) : is_older(low, version))) &&
         (high.empty() || (range.back() == ']' ? !is_older(high, version) : is_older(version, high)));
}

bool version_fits(std::string_view version, std::string_view wanted) {
  if (wanted.ends_with('+')) return version.starts_with(wanted.substr(0, wanted.size() - 1));
  return !is_range(wanted) || is_within(version, wanted);
}

}  // namespace

bool is_older(std::string_view version, std::string_view than) { return order_of(version) < order_of(than); }

// Maven's, then Gradle's. Each has a folder for every version.
Paths Repository::folders_of(const Dependency& dependency) const {
  std::string nested = dependency.group;
  std::ranges::replace(nested, '.', '/');
  return {caches_.maven / nested / dependency.artifact,
          caches_.gradle / "caches/modules-2/files-2.1" / dependency.group / dependency.artifact};
}

// Gradle puts each file in a further folder, named by its checksum.
std::optional<fs::path> Repository::cached(const Dependency& dependency, const std::string& suffix) const {
  const std::string name = dependency.artifact + "-" + dependency.version + suffix;
  for (const fs::path& versions : folders_of(dependency)) {
    const fs::path folder = versions / dependency.version;
    if (is_file(folder / name)) return folder / name;
    for (const fs::path& child : children_of(folder)) {
      if (is_file(child / name)) return child / name;
    }
  }
  return std::nullopt;
}

std::optional<fs::path> Repository::jar(const Dependency& dependency) const {
  return cached(dependency, dependency.classifier.empty() ? ".jar" : "-" + dependency.classifier + ".jar");
}

std::string Repository::concrete_version(const Dependency& dependency) const {
  const std::string& wanted = dependency.version;
  const bool is_open = wanted.empty() || wanted.ends_with('+') || is_range(wanted) || wanted == "LATEST" ||
                       wanted == "RELEASE" || wanted.starts_with("latest.");
  if (!is_open) return wanted;
  std::string newest;
  Dependency candidate = dependency;
  for (const fs::path& versions : folders_of(dependency)) {
    for (const fs::path& folder : children_of(versions)) {
      candidate.version = folder.filename();
      const bool is_newer = newest.empty() || is_older(newest, candidate.version);
      if (is_newer && version_fits(candidate.version, wanted) && jar(candidate)) newest = candidate.version;
    }
  }
  return newest.empty() ? wanted : newest;
}

}  // namespace jpta
