#include "classfile/uber_jar.h"

#include <gmock/gmock.h>

#include "tests/classfile/fixtures.h"

namespace jpta::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class InputLibraries : public InFolder {
 protected:
  // Five classes in each package, and the main class.
  static Files packed(const std::vector<std::string>& packages, const std::string& main = "") {
    Files files;
    for (const std::string& package : packages) {
      for (const char* name : {"/A", "/B", "/C", "/D", "/E"}) add_class(files, package + name);
    }
    if (main.empty()) return files;
    add_class(files, main);
    files.emplace_back("META-INF/MANIFEST.MF", "Main-Class: " + main + "\r\n");
    return files;
  }

  static void add_class(Files& files, const std::string& name) {
    files.emplace_back(name + ".class", ClassWriter(name).bytes());
  }

  void open_jar(const Files& files, std::vector<std::string> application = {}) {
    write({{"app.jar", zip(files)}});
    path_ = open({.inputs = {"app.jar"},
                  .application = std::move(application),
                  .known_libraries = {{"Gson", {"com/google/gson"}},
                                      {"Guava", {"com/google/common/cache"}},
                                      {"SLF4J", {"org/slf4j"}},
                                      {"Kotlin", {"kotlin"}}}});
  }

  std::string owner_of(const std::string& name) const {
    const JarId jar = path_->jar_of(name);
    if (jar == kNone) return path_->origin_of(name) == Origin::kApplication ? "application" : "none";
    const auto& [jar_name, relocation] = path_->jars()[jar];
    return relocation.empty() ? jar_name : jar_name + " under " + relocation;
  }

  std::unique_ptr<ClassPath> path_;
};

TEST_F(InputLibraries, OfABootJarAreJarsOfTheirOwn) {
  Files files = {{"BOOT-INF/classes/app.properties", "own"},
                 {"BOOT-INF/lib/one-1.0.jar", zip(packed({"one"}))},
                 {"BOOT-INF/lib/two.jar", zip({{"two/A.class", ClassWriter("two/A").bytes()}, {"app.properties", ""}})},
                 {"BOOT-INF/classes/shop/Main.class", ClassWriter("shop/Main").bytes()}};
  add_class(files, "loader/Launcher");
  open_jar(files);
  EXPECT_EQ(owner_of("shop/Main"), "application");
  EXPECT_EQ(owner_of("one/A"), "one-1.0.jar");
  EXPECT_EQ(owner_of("loader/Launcher"), "the launcher of app.jar");
  const JarId two = path_->jar_of("two/A");
  EXPECT_EQ(path_->find("two/A").jar, two);
  EXPECT_THAT(path_->class_names(two), ElementsAre("two/A"));
  EXPECT_THAT(path_->resource_names(two), ElementsAre("app.properties"));
  EXPECT_EQ(path_->resources("app.properties").size(), 2U);
  EXPECT_EQ(path_->resources("app.properties", kNone).at(0).bytes.data.size(), 3U);
  EXPECT_TRUE(path_->is_packaged());

  open_jar(files, {"shop", "one"});
  EXPECT_EQ(owner_of("one/A"), "application");
  EXPECT_EQ(owner_of("two/A"), "two.jar");
}

TEST_F(InputLibraries, OfAWarAreNotAllThatItRunsWith) {
  open_jar({{"WEB-INF/lib/one.jar", zip(packed({"one"}))}, {"WEB-INF/classes/A.class", ClassWriter("A").bytes()}});
  EXPECT_EQ(owner_of("one/A"), "one.jar");
  EXPECT_FALSE(path_->is_packaged());
}

TEST_F(InputLibraries, AreRecognisedInAnUberJar) {
  Files files = packed({"com/google/gson", "com/google/gson/internal", "kotlin/text", "org/unknown"}, "com/acme/Main");
  files.insert(files.end(), {{"com/google/gson/data/x.txt", ""}, {"com/acme/y.txt", ""}});
  open_jar(files);
  EXPECT_EQ(owner_of("com/google/gson/internal/A"), "Gson in app.jar");
  EXPECT_EQ(owner_of("kotlin/text/A"), "Kotlin in app.jar");
  EXPECT_EQ(owner_of("org/unknown/A"), "application");
  EXPECT_THAT(path_->resource_names(path_->jar_of("com/google/gson/A")), ElementsAre("com/google/gson/data/x.txt"));
  EXPECT_THAT(path_->resource_names(kNone), ElementsAre("META-INF/MANIFEST.MF", "com/acme/y.txt"));
  EXPECT_TRUE(path_->is_packaged());
}

TEST_F(InputLibraries, IncludeThePartsThatHaveNoModel) {
  open_jar(packed({"com/google/common/base", "com/google/common/cache", "com/google/tool"}, "com/google/tool/Main"));
  EXPECT_EQ(owner_of("com/google/common/base/A"), "com.google.common in app.jar");
  EXPECT_EQ(owner_of("com/google/tool/A"), "application");
}

TEST_F(InputLibraries, TakeAlongAllThatSharesTheirRelocation) {
  open_jar(packed({"com/acme", "mock/com/google/gson", "mock/org/eclipse/jetty/io", "mock/joptsimple", "mock/kotlin"},
                  "mock/Run"));
  EXPECT_EQ(owner_of("mock/com/google/gson/A"), "Gson in app.jar under mock/");
  EXPECT_EQ(owner_of("mock/kotlin/A"), "Kotlin in app.jar under mock/");
  EXPECT_EQ(owner_of("mock/org/eclipse/jetty/io/A"), "org.eclipse.jetty in app.jar under mock/");
  EXPECT_EQ(owner_of("mock/joptsimple/A"), "joptsimple in app.jar under mock/");
  EXPECT_EQ(owner_of("mock/Run"), "application");
  EXPECT_EQ(owner_of("com/acme/A"), "application");
}

TEST_F(InputLibraries, RelocatedIntoTheApplicationsPackageLeaveItAlone) {
  for (const char* main : {"com/acme/Main", "com/acme/cli/Main", ""}) {
    open_jar(packed({"com/acme/com/google/gson", "com/acme/io", "com/acme/kotlin", "org/unknown"}, main));
    EXPECT_EQ(owner_of("com/acme/com/google/gson/A"), "Gson in app.jar under com/acme/") << main;
    EXPECT_EQ(owner_of("com/acme/io/A"), "application") << main;
    EXPECT_EQ(owner_of("com/acme/kotlin/A"), "application") << main;
  }
}

TEST_F(InputLibraries, NeedNotBeKnownUnderAShadedPackage) {
  open_jar(packed({"com/acme", "com/acme/shaded/asm"}));
  EXPECT_EQ(owner_of("com/acme/shaded/asm/A"), "asm in app.jar under com/acme/shaded/");
  EXPECT_FALSE(path_->is_packaged());
}

TEST_F(InputLibraries, ThatAreTheInputStayTheApplication) {
  open_jar(packed({"com/google/common/base", "com/google/common/cache", "com/google/thirdparty"}));
  EXPECT_THAT(path_->jars(), IsEmpty());
  open_jar(packed({"com/google/gson", "org/slf4j"}, "com/google/gson/Tool"));
  EXPECT_EQ(owner_of("com/google/gson/A"), "application");
  EXPECT_EQ(owner_of("org/slf4j/A"), "SLF4J in app.jar");
}

TEST_F(InputLibraries, AreMoreThanAFewClasses) {
  Files files = packed({}, "com/acme/Main");
  add_class(files, "org/slf4j/impl/StaticLoggerBinder");
  open_jar(files);
  EXPECT_THAT(path_->jars(), IsEmpty());
  EXPECT_FALSE(path_->is_packaged());
}

TEST_F(InputLibraries, AreToldFromASmallApplicationByItsPom) {
  Files files = packed({"com/google/gson", "com/google/gson/internal", "com/google/gson/stream"});
  add_class(files, "com/acme/Handler");
  open_jar(files);
  EXPECT_EQ(owner_of("com/google/gson/A"), "application");
  files.emplace_back("META-INF/maven/com.acme/handler/pom.properties", "");
  open_jar(files);
  EXPECT_EQ(owner_of("com/google/gson/A"), "Gson in app.jar");
}

TEST_F(InputLibraries, AreAllButWhatThePatternsName) {
  open_jar(packed({"com/acme", "com/acmeish", "com/google/gson", "org/slf4j"}), {"com.acme", "*.slf4j"});
  EXPECT_EQ(owner_of("com/acme/A"), "application");
  EXPECT_EQ(owner_of("org/slf4j/A"), "application");
  EXPECT_EQ(owner_of("com/acmeish/A"), "com.acmeish in app.jar");
  EXPECT_EQ(owner_of("com/google/gson/A"), "Gson in app.jar");
}

TEST(ApplicationPatterns, NamePackagesAndClasses) {
  for (const char* pattern : {"com", "com.acme", "com/acme", "com.acme.*", "com.acme.Cart", "*", "c*.Cart.Line"}) {
    EXPECT_TRUE(matches_application(pattern, "com/acme/Cart$Line")) << pattern;
  }
  for (const char* pattern : {"", "acme", "com.ac", "com.acme.Car", "*.Shop", "com.acme.Cart.Line.X"}) {
    EXPECT_FALSE(matches_application(pattern, "com/acme/Cart$Line")) << pattern;
  }
}

}  // namespace
}  // namespace jpta::test
