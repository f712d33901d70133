// Corners of the JAR format in which a wrong reading would analyse another class than the JVM runs.
#include <gmock/gmock.h>

#include "tests/classfile/fixtures.h"

namespace jpta::test {
namespace {

class JarRules : public InFolder {
 protected:
  static constexpr const char* kManifestName = "META-INF/MANIFEST.MF";

  // A copy of the class A, told from the others by the name of its field.
  static std::string copy(const std::string& mark) { return ClassWriter("A").field(mark).bytes(); }
  static std::string holding(const std::string& mark) { return zip({{"A.class", copy(mark)}}); }
  static std::string naming(const std::string& urls) {
    return zip({{kManifestName, "Class-Path: " + urls + "\n"}, {"Main.class", ClassWriter("Main").bytes()}});
  }

  static std::string copy_found(const ClassPathOptions& options) {
    const auto path = open(options);
    const ClassFile* file = path->find("A").file;
    return file != nullptr ? std::string(file->fields.at(0).name) : "none";
  }

  static std::string version_found(const std::string& manifest, const std::string& folder) {
    write({{"app.jar", zip({{kManifestName, manifest},
                            {"A.class", copy("base")},
                            {"META-INF/versions/" + folder + "/A.class", copy("versioned")}})}});
    return copy_found({{"app.jar"}});
  }
};

TEST_F(JarRules, VersionsStartAtEightAndHaveNoLeadingZero) {
  EXPECT_EQ(version_found("Multi-Release: true\n", "8"), "versioned");
  EXPECT_EQ(version_found("Multi-Release: true\n", "7"), "base");
  EXPECT_EQ(version_found("Multi-Release: true\n", "09"), "base");
}

TEST_F(JarRules, MultiReleaseMustBeExactAndEndItsLine) {
  EXPECT_EQ(version_found("MULTI-RELEASE: TRUE\r", "9"), "versioned");
  EXPECT_EQ(version_found("Multi-Release: true \n", "9"), "base");
  EXPECT_EQ(version_found("Manifest-Version: 1.0\nMulti-Release: true", "9"), "base");
}

TEST_F(JarRules, ServicesHaveNoVersions) {
  write({{"app.jar", zip({{kManifestName, "Multi-Release: true\n"},
                          {"A.class", copy("base")},
                          {"META-INF/services/S", "Base"},
                          {"META-INF/versions/9/META-INF/services/S", "Versioned"}})}});
  const auto path = open({{"app.jar"}});
  EXPECT_THAT(path->services().at(0).providers, testing::ElementsAre("Base"));
}

TEST_F(JarRules, AnInputTakesItsPlaceInAClassPathAttribute) {
  write({{"app.jar", naming("own.jar lib.jar")}, {"own.jar", holding("own")}, {"lib.jar", holding("library")}});
  EXPECT_EQ(copy_found({{"app.jar", "own.jar"}}), "own");
  EXPECT_EQ(open({{"app.jar", "own.jar"}})->origin_of("A"), Origin::kApplication);
  write({{"own.jar", ""}});
  EXPECT_EQ(error_of({{"app.jar", "own.jar"}}), "own.jar: the file is empty");
}

TEST_F(JarRules, AFolderInAClassPathAttributeNeedsItsSlash) {
  write({{"with.jar", naming("classes/ lib.jar")},
         {"without.jar", naming("classes lib.jar")},
         {"classes/A.class", copy("folder")},
         {"lib.jar", holding("jar")}});
  EXPECT_EQ(copy_found({{"with.jar"}}), "folder");
  EXPECT_EQ(copy_found({{"without.jar"}}), "jar");
}

TEST_F(JarRules, AUrlMayHaveAHostAndAFragment) {
  write({{"app.jar", naming("file://localhost" + std::filesystem::absolute("lib.jar").string() + "#part")},
         {"lib.jar", holding("library")}});
  EXPECT_EQ(copy_found({{"app.jar"}}), "library");
}

TEST_F(JarRules, OnlyALinkOnTheClassPathItselfIsFollowed) {
  write({{"app.jar", naming("link.jar")},
         {"store/real.jar", naming("lib.jar")},
         {"store/lib.jar", holding("beside_target")},
         {"lib.jar", holding("beside_link")}});
  std::filesystem::create_symlink("store/real.jar", "link.jar");
  EXPECT_EQ(copy_found({{"link.jar"}}), "beside_target");
  EXPECT_EQ(copy_found({{"app.jar"}}), "beside_link");
}

TEST_F(JarRules, APrefixMayHoldAnything) {
  std::string launcher = "MZ";
  for (int i = 0; i < 20; ++i) launcher += "PK\3\4";
  write({{"joined.jar", holding("first") + holding("last")}, {"app.exe", launcher + holding("only")}});
  EXPECT_EQ(copy_found({{"joined.jar"}}), "last");
  EXPECT_EQ(copy_found({{"app.exe"}}), "only");
}

}  // namespace
}  // namespace jpta::test
