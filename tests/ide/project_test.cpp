#include "project/project.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/cli/scratch.h"

namespace jpta::ide {
namespace {

class Discovery : public testing::Test {
 protected:
  static std::string id(const char* artifact, const char* version) {
    return fmt::format("<groupId>g</groupId><artifactId>{}</artifactId><version>{}</version>", artifact, version);
  }
  static std::string on(const char* artifact, const char* version, const char* more = "") {
    return "<dependency>" + id(artifact, version) + more + "</dependency>";
  }
  static std::string needs(const std::string& all) { return "<dependencies>" + all + "</dependencies>"; }
  static std::string manages(const std::string& all) {
    return "<dependencyManagement>" + needs(all) + "</dependencyManagement>";
  }
  void pom(const std::string& file, const std::string& body) { disk_.write(file, "<project>" + body + "</project>"); }

  void cache(const char* artifact, const char* version, const std::string& body = "", bool by_gradle = false) {
    const std::string stem =
        fmt::format("{0}/g/{1}/{2}/{3}{1}-{2}", by_gradle ? "gradle/caches/modules-2/files-2.1" : "m2", artifact,
                    version, by_gradle ? "5e1f/" : "");
    pom(stem + ".pom", id(artifact, version) + body);
    disk_.write(stem + ".jar", "");
  }

  std::vector<std::string> libraries() {
    project_ = discover_project({disk_.path() / "p"}, {disk_.path() / "m2", disk_.path() / "gradle"});
    std::vector<std::string> names;
    for (const auto& jar : project_.libraries) names.push_back(jar.stem());
    return names;
  }

  cli::Scratch disk_;
  Project project_;
};

TEST_F(Discovery, MavenFollowsParentsBomsAndExclusions) {
  pom("p/pom.xml", id("top", "1") + "<packaging>pom</packaging><modules><module>app</module></modules>" +
                       "<properties><v>2</v></properties>" +
                       manages(on("a", "${v}") + on("bom", "1", "<scope>import</scope>")));
  const char* without_c =
      "<exclusions><exclusion><groupId>g</groupId><artifactId>c</artifactId></exclusion></exclusions>";
  pom("p/app/pom.xml", "<parent>" + id("top", "1") + "</parent><artifactId>app</artifactId>" +
                           needs(on("a", "", without_c) + on("gone", "1") + on("r", "[1,2)")));
  cache("bom", "1", manages(on("b", "3")));
  cache("a", "2", needs(on("b", "1") + on("c", "1") + on("t", "1", "<scope>test</scope>")));
  cache("b", "3", needs(on("a", "1")));
  for (const char* version : {"1.9", "1.10", "2"}) cache("r", version);
  EXPECT_THAT(libraries(), testing::ElementsAre("a-2", "r-1.10", "b-3"));
  EXPECT_THAT(project_.problems, testing::ElementsAre("the dependency g:gone:1 is not in the local caches"));
  EXPECT_THAT(project_.outputs, testing::Contains(Paths{disk_.path() / "p/app/target/classes"}));
}

TEST_F(Discovery, MavenEndsOnCycles) {
  pom("p/pom.xml", id("x", "1") + "<parent>" + id("up", "1") + "</parent><modules><module>.</module></modules>" +
                       "<properties><v>${v}</v></properties>" + needs(on("a", "${v}")));
  cache("up", "1", "<parent>" + id("up", "1") + "</parent>");
  EXPECT_THAT(libraries(), testing::IsEmpty());
  EXPECT_THAT(project_.problems,
              testing::ElementsAre(testing::EndsWith("pom.xml: its parents form a cycle, or number over 32"),
                                   "the dependency g:a:${v} is not in the local caches"));
}

TEST_F(Discovery, GradleReadsScriptsCatalogsAndLockFiles) {
  disk_.write("p/settings.gradle", "include ':locked'");
  disk_.write("p/gradle/libs.versions.toml",
              "[versions]\nv = '1'\n[libraries]\nmy-c = {module = 'g:c', version.ref = 'v'}");
  disk_.write("p/build.gradle", R"(def v = '1'
    dependencies {
      implementation "g:a:$v" // implementation 'g:no:1'
      api group: 'g', name: 'b', version: '1'
      testImplementation(libs.my.c)
      runtimeOnly computed()
    })");
  disk_.write("p/locked/gradle.lockfile", "g:d:1=runtimeClasspath\nempty=\n");
  cache("a", "1", needs(on("b", "2")), true);
  cache("b", "2", "", true);
  for (const char* artifact : {"b", "c", "d"}) cache(artifact, "1", "", true);
  EXPECT_THAT(libraries(), testing::ElementsAre("a-1", "b-2", "c-1", "d-1"));
  EXPECT_THAT(project_.problems,
              testing::ElementsAre(testing::HasSubstr("build.gradle:6: this dependency cannot be read")));
}

TEST_F(Discovery, GradleReadsConventionPlugins) {
  disk_.write("p/settings.gradle", "include 'app'");
  disk_.write("p/buildSrc/build.gradle", "dependencies { implementation 'g:plugin:1' }");
  disk_.write("p/buildSrc/src/main/groovy/common.gradle", "dependencies { constraints { implementation 'g:a:1' } }");
  disk_.write("p/build-logic/web/src/main/kotlin/web.gradle.kts", R"(dependencies { api("g:b:1") })");
  disk_.write("p/app/build.gradle", "dependencies { implementation 'g:a' }");
  for (const char* artifact : {"a", "b", "plugin"}) cache(artifact, "1", "", true);
  cache("a", "2", "", true);
  EXPECT_THAT(libraries(), testing::ElementsAre("a-1", "b-1"));
  EXPECT_THAT(project_.problems, testing::IsEmpty());
}

TEST_F(Discovery, EclipseInASubfolder) {
  disk_.write(
      "p/e/.classpath",
      R"(<classpath><classpathentry kind="output" path="o"/><classpathentry kind="lib" path="x.jar"/></classpath>)");
  disk_.write("p/e/x.jar", "");
  EXPECT_THAT(libraries(), testing::ElementsAre("x"));
  EXPECT_THAT(project_.outputs, testing::ElementsAre(Paths{disk_.path() / "p/e/o"}));
}

}  // namespace
}  // namespace jpta::ide
