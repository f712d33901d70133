// Where classes come from: the application, its libraries and the JDK, searched in the order in which the JVM would.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/class_file.h"
#include "support/expected.h"
#include "support/ids.h"

namespace jpta {

enum class Origin : std::uint8_t { kApplication, kLibrary, kJdk };

enum class JarId : std::uint32_t {};

// One library: an entry of the class path, a jar within an input, or a library that was merged into an uber jar.
struct Jar {
  std::string name;        // "guava-33.0.jar", or a folder's name
  std::string relocation;  // what an uber jar has put before its packages, such as "wiremock/"; else empty
};

// A library that can be recognised among the classes of an uber jar.
struct KnownLibrary {
  std::string name;
  std::vector<std::string> packages;  // in internal form, each with its subpackages: "com/google/gson"
};

struct ClassPathOptions {
  std::vector<std::filesystem::path> inputs;
  std::vector<std::string> class_path;       // each as written for `java -cp`
  std::optional<std::filesystem::path> jdk;  // default: JAVA_HOME, else the `java` on PATH
  bool no_jdk = false;
  unsigned threads = 0;  // for reading the application; 0 means one for each core
  // For uber jars (uber_jar.h): the packages of the inputs that are the application, or else the libraries to look for.
  std::vector<std::string> application;
  std::vector<KnownLibrary> known_libraries;
};

struct FoundClass {
  const ClassFile* file = nullptr;  // null if there is none, or it cannot be read (which warns)
  Origin origin = Origin::kLibrary;
  JarId jar = kNone;  // kNone unless it is a library's
};

struct Resource {
  std::string name;
  Origin origin;
  Bytes bytes;
  JarId jar = kNone;  // kNone if it is the application's
};

struct PackageSize {
  std::string_view first_class;
  std::size_t classes = 0;
};

struct DiskFile {
  std::filesystem::path path;
  std::filesystem::file_time_type modified;
};

// Every member may be called from any thread.
class ClassPath {
 public:
  static Expected<std::unique_ptr<ClassPath>> open(const ClassPathOptions& options);
  // The same, but safe from later changes to the files, and sharing what has not changed with an `earlier` one that was
  // opened in this way (file_cache.h). That may be null.
  static Expected<std::unique_ptr<ClassPath>> open_after(const ClassPathOptions& options, const ClassPath* earlier);
  ~ClassPath();

  // Parses the class the first time, and keeps it.
  FoundClass find(std::string_view name) const;
  // Where `find` would look, without reading anything.
  std::optional<Origin> origin_of(std::string_view name) const;
  // The class file, or its archive. Nothing for a class in a nested jar.
  std::optional<DiskFile> file_of(std::string_view name) const;
  // Sorted, without those that an earlier entry hides, and without module-info and package-info.
  std::vector<std::string_view> class_names(Origin origin) const;

  const IdVector<JarId, Jar>& jars() const;
  JarId jar_of(std::string_view class_name) const;             // kNone unless it is a library's; it reads nothing
  std::vector<std::string_view> class_names(JarId jar) const;  // as for an origin
  std::size_t class_count(JarId jar) const;
  std::vector<PackageSize> packages(JarId jar) const;  // sorted
  // Whether an input is a Spring Boot jar or an uber jar, which brings all the libraries that it runs with.
  bool is_packaged() const;

  // The other files of the application and its libraries, sorted.
  std::vector<std::string_view> resource_names() const;
  std::vector<Resource> resources(std::string_view name) const;  // one for each entry that has it
  // The same for one library, or with kNone for the application.
  std::vector<std::string_view> resource_names(JarId jar) const;
  std::vector<Resource> resources(std::string_view name, JarId jar) const;
  // What the application and its libraries offer in META-INF/services and in module descriptors, sorted by service.
  std::vector<ModuleProvides> services() const;
  // The same for the JDK, computed on the first call.
  std::vector<ModuleProvides> jdk_services() const;

  std::optional<std::string> main_class() const;  // the first input's Start-Class or Main-Class, in internal form
  int jdk_release() const;                        // 8, 17, …; 0 without a JDK
  std::filesystem::path jdk_home() const;

  void warn(std::string message) const;
  std::vector<std::string> warnings() const;  // sorted, each once

 private:
  ClassPath();
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace jpta
