#include "classfile/jdk.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <string_view>
#include <system_error>

#include "classfile/text_files.h"

namespace jpta {
namespace {

namespace fs = std::filesystem;

constexpr const char* kHelp = "name a JDK with --jdk or JAVA_HOME, or do without one with --no-jdk";

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::optional<JdkLayout> layout_of(const fs::path& home) {
  if (is_file(home / "lib/modules")) return JdkLayout{home, home / "lib/modules"};
  if (is_file(home / "jmods/java.base.jmod")) return JdkLayout{home, {}, files_in(home / "jmods", {".jmod"})};
  for (const fs::path& lib : {home / "jre/lib", home / "lib"}) {
    if (!is_file(lib / "rt.jar")) continue;
    JdkLayout layout{home};
    for (const char* jar : {"resources.jar", "rt.jar", "jsse.jar", "jce.jar", "charsets.jar", "jfr.jar"}) {
      if (is_file(lib / jar)) layout.archives.push_back(lib / jar);
    }
    for (const fs::path& extension : files_in(lib / "ext", {".jar"})) layout.archives.push_back(extension);
    return layout;
  }
  return std::nullopt;
}

Expected<JdkLayout> layout_at(const fs::path& home, std::string_view named_by) {
  for (const fs::path& candidate : {home, home / "Contents/Home"}) {  // the second is a macOS bundle
    if (std::optional<JdkLayout> layout = layout_of(candidate)) return std::move(*layout);
  }
  return Error{fmt::format("{} ({}): not a JDK: it has no lib/modules, jmods or rt.jar", home.string(), named_by),
               kHelp};
}

}  // namespace

Expected<JdkLayout> locate_jdk(const std::optional<fs::path>& chosen) {
  if (chosen) return layout_at(*chosen, "from --jdk");
  if (const std::string_view home = environment("JAVA_HOME"); !home.empty()) return layout_at(home, "from JAVA_HOME");
  for (const std::string_view folder : split(environment("PATH"), ":")) {
    const fs::path java = fs::path(folder) / "java";
    if (!is_file(java) || access(java.c_str(), X_OK) != 0) continue;
    std::error_code ignored;
    return layout_at(fs::canonical(java, ignored).parent_path().parent_path(), "from the `java` on PATH");
  }
  return Error{"no JDK found: JAVA_HOME is not set, and there is no `java` on PATH", kHelp};
}

std::vector<fs::path> files_in(const fs::path& folder, std::initializer_list<const char*> extensions) {
  std::vector<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator it(folder.empty() ? "." : folder, error); !error && it != fs::directory_iterator();
       it.increment(error)) {
    const auto matches = [&](const char* extension) { return it->path().extension() == extension; };
    if (std::any_of(extensions.begin(), extensions.end(), matches)) files.push_back(folder / it->path().filename());
  }
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace jpta
