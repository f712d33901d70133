#include "query/selectors/class_finder.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "classfile/descriptor.h"
#include "query/selectors/selectors.h"
#include "query/selectors/suggestions.h"
#include "query/selectors/syntax.h"

namespace jpta::selectors {
namespace {

std::string_view after_last(std::string_view text, std::string_view separators) {
  return text.substr(text.find_last_of(separators) + 1);
}

// "a/B$C$1" gives "a/B".
std::string_view outermost(std::string_view class_name) {
  return class_name.substr(0, class_name.find('$', class_name.size() - after_last(class_name, "/").size() + 1));
}

bool ends_with_path(std::string_view path, std::string_view end) {
  return path.ends_with(end) && (path.size() == end.size() || path[path.size() - end.size() - 1] == '/');
}

}  // namespace

std::span<const std::string_view> ClassFinder::names(Origin origin) {
  auto& names = names_[static_cast<std::size_t>(origin)];
  if (!names) names = hierarchy_.class_path().class_names(origin);
  return *names;
}

std::span<const std::string_view> ClassFinder::names_with_prefix(Origin origin, std::string_view prefix) {
  const std::span<const std::string_view> all = names(origin);
  const auto first = std::lower_bound(all.begin(), all.end(), prefix);
  return {first,
          std::partition_point(first, all.end(), [&](std::string_view name) { return name.starts_with(prefix); })};
}

// Tries a.b.C.D as a/b/C/D, a/b/C$D, a/b$C$D and a$b$C$D.
std::optional<std::string_view> ClassFinder::qualified(std::string_view written) {
  std::string name(written);
  std::replace(name.begin(), name.end(), '.', '/');
  while (true) {
    if (const Class* found = hierarchy_.class_path().origin_of(name) ? hierarchy_.find(name) : nullptr) {
      return found->name;
    }
    const std::size_t slash = name.rfind('/');
    if (slash == std::string::npos) return std::nullopt;
    name[slash] = '$';
  }
}

std::vector<std::string_view> ClassFinder::candidates(std::string_view written) {
  if (written.empty()) return {};
  if (const auto name = qualified(written)) return {*name};
  std::vector<std::string_view> found;
  for (const std::string_view boundary : {"/", "$"}) {  // a top-level class goes before a nested one of its name
    for (const std::string_view name : names(Origin::kApplication)) {
      if (spells_class(written, name, boundary)) found.push_back(name);
    }
    if (!found.empty()) break;
  }
  return found;
}

Expected<const Class*> ClassFinder::class_named(std::string_view written) {
  const std::vector<std::string_view> found = candidates(written);
  if (found.empty()) return no_such_class(written);
  if (found.size() > 1) {
    std::vector<std::string> spelt(found.size());
    std::transform(found.begin(), found.end(), spelt.begin(), java_name);
    return Error{fmt::format("the class name {} is ambiguous; write {}", written, list_of(spelt, "or"))};
  }
  if (const Class* loaded = hierarchy_.find(found[0])) return loaded;
  return Error{fmt::format("the class file of {} cannot be read", java_name(found[0])), "the warnings give the cause"};
}

Error ClassFinder::no_such_class(std::string_view written) {
  const std::string_view simple = after_last(written, "./$");
  std::vector<std::string> suggested;
  const auto suggest = [&](Origin origin, std::string_view simple_name) {
    for (const std::string_view name : names(origin)) {
      if (after_last(name, "/$") == simple_name) suggested.push_back(java_name(name));
    }
  };
  std::vector<std::string> simple_names;
  for (const std::string_view name : names(Origin::kApplication)) simple_names.emplace_back(after_last(name, "/$"));
  for (const std::string& near : nearest_names(simple, simple_names)) suggest(Origin::kApplication, near);
  const std::size_t in_application = suggested.size();
  suggest(Origin::kLibrary, simple);
  suggest(Origin::kJdk, simple);
  return Error{fmt::format("there is no class {}{}", written, did_you_mean(suggested)),
               suggested.size() > in_application ? "a library class needs its qualified name" : ""};
}

// A class that does not name its source file is taken to be where javac would want it.
std::string ClassFinder::path_of(std::string_view class_name) const {
  const ClassFile* file = hierarchy_.class_path().find(class_name).file;
  if (file == nullptr) return "";
  const std::string_view source = after_last(file->source_file(), "/\\");
  if (source.empty()) return fmt::format("{}.java", outermost(class_name));
  const std::string_view package = package_of(class_name);
  return fmt::format("{}{}{}", package, package.empty() ? "" : "/", source);
}

Expected<SourceFile> ClassFinder::source_file(std::string_view written) {
  std::string path(written);
  std::replace(path.begin(), path.end(), '\\', '/');
  std::size_t start = 0;
  while (path.compare(start, 2, "./") == 0) start += 2;
  path.erase(0, start);
  auto found = files_.find(path);
  if (found == files_.end()) found = files_.emplace(path, search_file(path)).first;
  return found->second;
}

Expected<SourceFile> ClassFinder::search_file(const std::string& path) {
  const std::string_view stem = std::string_view(path).substr(0, path.rfind('.'));
  const Origin origin = hierarchy_.class_path().origin_of(stem).value_or(Origin::kApplication);
  std::vector<std::string_view> namesakes;
  for (const std::string_view name : names(origin)) {
    if (after_last(outermost(name), "/") == after_last(stem, "/")) namesakes.push_back(name);
  }
  Expected<SourceFile> file = best_file(path, namesakes);
  if (file && file->classes.empty()) file = best_file(path, names(Origin::kApplication));
  for (const Origin library : {Origin::kLibrary, Origin::kJdk}) {
    if (!file || !file->classes.empty() || package_of(stem).empty()) break;
    std::vector<std::string_view> neighbours;
    for (const std::string_view name : names_with_prefix(library, package_of(stem))) {
      if (package_of(name) == package_of(stem)) neighbours.push_back(name);
    }
    file = best_file(path, neighbours);
  }
  if (file && file->classes.empty()) return no_such_file(path);
  return file;
}

// `path` may lack the package, or start in a source folder above it. Gives no classes if no file fits.
Expected<SourceFile> ClassFinder::best_file(const std::string& path, std::span<const std::string_view> class_names) {
  std::map<std::string, std::vector<const Class*>> files;
  for (const std::string_view name : class_names) {
    std::string actual = path_of(name);
    if (actual.empty() || !(ends_with_path(actual, path) || ends_with_path(path, actual))) continue;
    if (const Class* loaded = hierarchy_.find(name)) files[std::move(actual)].push_back(loaded);
  }
  if (const auto exact = files.find(path); exact != files.end()) return SourceFile{path, exact->second};

  std::vector<std::string> longer;
  std::string best;
  for (const auto& [actual, classes] : files) {
    if (actual.size() > path.size()) longer.push_back(actual);
    if (actual.size() > best.size()) best = actual;
  }
  if (longer.size() > 1)
    return Error{fmt::format("the file name {} is ambiguous; write {}", path, list_of(longer, "or"))};
  return SourceFile{best, files[best]};
}

SourceFile ClassFinder::completed(const SourceFile& file) {
  const Class& known = *file.classes.front();
  const std::string_view package = package_of(known.name);
  SourceFile whole{file.path};
  for (const std::string_view name : names_with_prefix(known.origin, package)) {
    if (package_of(name) != package || path_of(name) != file.path) continue;
    if (const Class* loaded = hierarchy_.find(name)) whole.classes.push_back(loaded);
  }
  return whole;
}

Error ClassFinder::no_such_file(std::string_view path) {
  const auto stem_of = [](std::string_view file) { return after_last(file.substr(0, file.rfind('.')), "/"); };
  std::map<std::string, std::string> stem_of_path;
  std::vector<std::string> stems;
  for (const std::string_view name : names(Origin::kApplication)) {
    const std::string actual = path_of(name);
    if (!actual.empty() && stem_of_path.emplace(actual, stem_of(actual)).second) stems.emplace_back(stem_of(actual));
  }
  std::vector<std::string> suggested;
  for (const std::string& near : nearest_names(stem_of(path), stems)) {
    for (const auto& [actual, stem] : stem_of_path) {
      if (stem == near) suggested.push_back(actual);
    }
  }
  return Error{fmt::format("no class of the application comes from {}{}", path, did_you_mean(suggested)),
               suggested.empty() ? "a library's file needs its package, as in java/util/ArrayList.java" : ""};
}

}  // namespace jpta::selectors
