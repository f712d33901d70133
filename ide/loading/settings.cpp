#include "ide/loading/settings.h"

#include <fmt/core.h>

#include <sstream>
#include <utility>

#include "support/files.h"
#include "support/memory.h"

namespace jpta::ide {
namespace {

namespace fs = std::filesystem;

template <typename Names>
Paths all_resolved(const fs::path& base, const Names& names) {
  Paths paths;
  for (const auto& name : names) paths.push_back(resolved(base, name));
  return paths;
}

std::vector<std::string> split_at_colons(const std::vector<std::string>& class_paths) {
  std::vector<std::string> entries;
  for (const std::string& class_path : class_paths) {
    std::istringstream stream(class_path);
    for (std::string entry; std::getline(stream, entry, ':');) entries.push_back(entry);
  }
  return entries;
}

Settings default_settings(const Host& host, Paths folders) {
  std::error_code ignored;
  const fs::path current = fs::current_path(ignored);
  const api::Options& options = host.options;
  return {.folders = folders.empty() ? Paths{current} : std::move(folders),
          .classes = all_resolved(current, options.inputs),
          .class_path = all_resolved(current, split_at_colons(options.class_path)),
          .source_path = all_resolved(current, host.source_path),
          .jdk = options.jdk ? std::optional(resolved(current, *options.jdk)) : std::nullopt,
          .main_classes = options.main_classes,
          .library = options.library,
          .timeout = options.timeout,
          .library_code = options.library_code,
          .application = options.application,
          .models = all_resolved(current, options.model_files),
          .max_time = options.max_time,
          .max_memory = options.max_memory};
}

std::optional<api::LibraryCode> library_code_named(std::string_view name) {
  if (name == "auto") return api::LibraryCode::kAuto;
  if (name == "summarised") return api::LibraryCode::kSummarised;
  if (name == "full") return api::LibraryCode::kFull;
  return std::nullopt;
}

}  // namespace

Settings read_settings(const JsonView& section, const Host& host, Paths folders, std::vector<std::string>& complaints) {
  Settings settings = default_settings(host, std::move(folders));
  const fs::path base = settings.folders.front();
  const auto checked = [&](const char* name, auto value, const char* expected) {
    if (!value && !section[name].is_null())
      complaints.push_back(fmt::format("the setting {} must be {}", name, expected));
    return value;
  };
  const auto list = [&](const char* name) {
    return checked(name, section[name].strings(), "a list of strings").value_or(std::vector<std::string>());
  };
  if (const auto names = list("classes"); !names.empty()) settings.classes = all_resolved(base, names);
  if (const auto names = list("classpath"); !names.empty())
    settings.class_path = all_resolved(base, split_at_colons(names));
  if (const auto names = list("sourcePath"); !names.empty()) settings.source_path = all_resolved(base, names);
  if (const auto names = list("main"); !names.empty()) settings.main_classes = names;
  if (const auto jdk = checked("jdk", section["jdk"].string(), "a string"); jdk && !jdk->empty()) {
    settings.jdk = resolved(base, *jdk);
  }
  settings.library = checked("library", section["library"].boolean(), "true or false").value_or(settings.library);
  std::optional<double> timeout = section["timeout"].number();
  if (timeout && *timeout < 0) timeout.reset();
  if (checked("timeout", timeout, "a number of seconds")) settings.timeout = timeout;
  if (const auto names = list("application"); !names.empty()) settings.application = names;
  if (const auto names = list("models"); !names.empty()) settings.models = all_resolved(base, names);
  const auto word = [&](const char* name, auto parse, const char* expected) -> decltype(parse("")) {
    const auto text = section[name].string();
    if (text && text->empty()) return std::nullopt;
    return checked(name, parse(text.value_or("")), expected);
  };
  if (const auto code = word("libraryCode", library_code_named, "auto, summarised or full"))
    settings.library_code = *code;
  if (const auto bytes = word("maxMemory", parse_size, "a size such as 512M or 2G")) settings.max_memory = bytes;
  std::optional<double> max_time = section["maxTime"].number();
  if (max_time && *max_time <= 0) max_time.reset();
  if (checked("maxTime", max_time, "a number of seconds above 0")) settings.max_time = max_time;
  return settings;
}

}  // namespace jpta::ide
