#include "ide/loading/survey.h"

#include <algorithm>
#include <chrono>
#include <string_view>

#include "classfile/class_file.h"
#include "classfile/store.h"
#include "classfile/zip_archive.h"
#include "support/files.h"

namespace jpta::ide {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::seconds kLongestWrite{10};

std::optional<Stamp> stamp_of(const fs::path& file) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(file, error);
  if (error) return std::nullopt;
  return Stamp{size, fs::last_write_time(file, error)};
}

bool is_archive_name(std::string_view name) { return name.ends_with(".jar") || name.ends_with(".war"); }

// Resources count too: they name service providers and bundles.
bool can_change_answers(std::string_view path) {
  return path.ends_with(".class") || is_archive_name(path) || path.ends_with(".properties") ||
         path.find("/META-INF/") != std::string_view::npos;
}

// Adds a jar, or the files below a folder. Gives the time of the newest code, if there is any.
std::optional<fs::file_time_type> add_stamps(const fs::path& top, const Alarm& alarm, Stamps& stamps) {
  if (const std::optional<Stamp> stamp = stamp_of(top)) return (stamps[top.native()] = *stamp).modified;
  std::optional<fs::file_time_type> newest;
  alarm.watch(top);
  std::error_code error, ignored;
  for (fs::recursive_directory_iterator entry(top, fs::directory_options::skip_permission_denied, error), end;
       !error && entry != end; entry.increment(error)) {
    const std::string& path = entry->path().native();
    if (entry->is_directory(ignored)) {
      alarm.watch(entry->path());
    } else if (const auto stamp = can_change_answers(path) ? stamp_of(entry->path()) : std::nullopt) {
      stamps[path] = *stamp;
      if (path.ends_with(".class") && newest < stamp->modified) newest = stamp->modified;
    }
  }
  return newest;
}

// Of the folders to which one set of sources may be compiled, the one that was written last.
std::optional<fs::path> freshest_of(const Paths& folders, const Alarm& alarm, Stamps& stamps) {
  std::optional<fs::path> freshest;
  std::optional<fs::file_time_type> latest;
  for (const fs::path& folder : folders) {
    const std::optional<fs::file_time_type> time = add_stamps(folder, alarm, stamps);
    if (latest >= time) continue;
    latest = time;
    freshest = folder;
  }
  return freshest;
}

std::optional<Error> damage_in(const std::string& path) {
  if (!path.ends_with(".class") && !is_archive_name(path)) return std::nullopt;
  const Expected<Bytes> bytes = read_file(path, Mapping::kNever);
  if (!bytes) return bytes.error();
  if (is_archive_name(path)) {
    const auto archive = open_zip(*bytes, path);
    return archive ? std::nullopt : std::optional(archive.error());
  }
  const auto parsed = ClassFile::parse(*bytes, path);
  return parsed ? std::nullopt : std::optional(parsed.error());
}

}  // namespace

Stamps stamps_of(const Paths& files) {
  Stamps stamps;
  for (const fs::path& file : files) {
    if (const std::optional<Stamp> stamp = stamp_of(file)) stamps[file.native()] = *stamp;
  }
  return stamps;
}

Survey take_survey(const Settings& settings, const Project& project, const Alarm& alarm) {
  Survey survey;
  for (const fs::path& input : settings.classes) {
    (add_stamps(input, alarm, survey.stamps) ? survey.inputs : survey.empty_inputs).push_back(input);
    if (is_file(input)) alarm.watch(input.parent_path());
  }
  for (const Paths* libraries : {&settings.class_path, &project.libraries}) {
    for (const fs::path& library : *libraries) {
      survey.libraries.push_back(library);
      if (library.filename() == "*") survey.stamps.merge(stamps_of(jars_in(library.parent_path())));
      add_stamps(library, alarm, survey.stamps);
    }
  }
  // Where the settings name the application, the project's other modules are its libraries.
  for (const Paths& folders : project.outputs) {
    if (std::ranges::find_first_of(folders, settings.classes) != folders.end()) continue;
    if (const std::optional<fs::path> folder = freshest_of(folders, alarm, survey.stamps)) {
      (settings.classes.empty() ? survey.inputs : survey.libraries).push_back(*folder);
    }
  }
  return survey;
}

std::optional<Error> unfinished_file(const Stamps& before, const Stamps& now) {
  std::optional<Error> abandoned;
  bool has_other_changes = false;
  for (const auto& [path, stamp] : now) {
    if (const auto found = before.find(path); found != before.end() && found->second == stamp) continue;
    const std::optional<Error> damage = damage_in(path);
    if (damage && std::chrono::abs(fs::file_time_type::clock::now() - stamp.modified) < kLongestWrite) return damage;
    if (damage) abandoned = damage;
    has_other_changes = has_other_changes || !damage;
  }
  return has_other_changes ? std::nullopt : abandoned;
}

}  // namespace jpta::ide
