#include <gmock/gmock.h>

#include "classfile/byte_reader.h"
#include "support/thread_pool.h"
#include "tests/classfile/fixtures.h"

namespace jpta::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

constexpr const char* kManifest = "META-INF/MANIFEST.MF";

// A class whose one field tells the copies apart.
std::string marked(const std::string& name, const std::string& mark = "only") {
  return ClassWriter(name).field(mark).bytes();
}

std::string_view mark_of(const ClassPath& path, std::string_view name) {
  const ClassFile* file = path.find(name).file;
  return file != nullptr ? file->fields.at(0).name : "not found";
}

std::string jar_of(const std::string& name, const std::string& mark = "only") {
  return zip({{name + ".class", marked(name, mark)}});
}

using Inputs = InFolder;

TEST_F(Inputs, MayBeJarsFoldersClassFilesAndJmods) {
  write({{"a.jar", jar_of("p/A")},
         {"classes/p/B.class", marked("p/B")},
         {"Renamed.class", marked("p/C")},
         {"d.jmod", std::string("JM\1\0", 4) + zip({{"classes/p/D.class", marked("p/D")}, {"bin/tool", ""}})}});
  std::filesystem::create_directory_symlink("..", "classes/p/loop");
  const auto path = open({{"a.jar", "classes", "Renamed.class", "d.jmod"}});
  EXPECT_THAT(path->class_names(Origin::kApplication), ElementsAre("p/A", "p/B", "p/C", "p/D"));
  EXPECT_EQ(mark_of(*path, "p/D"), "only");
  EXPECT_THAT(path->warnings(), IsEmpty());
}

TEST_F(Inputs, MayFollowALaunchScript) {
  const std::string script = "#!/bin/sh\nexec java -jar $0\n";
  write({{"adjusted.jar", zip({{"A.class", marked("A")}}, script)}, {"plain.jar", script + jar_of("B")}});
  EXPECT_THAT(open({{"adjusted.jar", "plain.jar"}})->class_names(Origin::kApplication), ElementsAre("A", "B"));
}

TEST_F(Inputs, ThatCannotBeReadAreErrors) {
  write({{"empty.jar", ""},
         {"text.jar", "404"},
         {"cut.jar", jar_of("A").substr(0, 60)},
         {"sources.jar", zip({{"A.java", "class A {}"}})},
         {"bad.jar", zip({{"A.class", "nothing"}})}});
  EXPECT_EQ(error_of({{"absent.jar"}}), "absent.jar: No such file or directory");
  EXPECT_EQ(error_of({{"empty.jar"}}), "empty.jar: the file is empty");
  EXPECT_EQ(error_of({{"text.jar"}}), "text.jar: not a jar, war, jmod or class file");
  EXPECT_EQ(error_of({{"cut.jar"}}), "cut.jar: the archive is truncated or damaged");
  EXPECT_EQ(error_of({{"sources.jar"}}), "sources.jar: it holds no class files");
  EXPECT_EQ(error_of({{"bad.jar"}}), "bad.jar: entry A.class: not a class file");
}

TEST_F(Inputs, SurviveOneBadClass) {
  write({{"app.jar", zip({{"A.class", marked("A")}, {"B.class", "nothing"}})}});
  const auto path = open({{"app.jar"}});
  EXPECT_THAT(path->warnings(), ElementsAre("app.jar: entry B.class: not a class file"));
  EXPECT_THAT(path->class_names(Origin::kApplication), ElementsAre("A"));
}

TEST_F(Inputs, AreNotTrustedAboutSizes) {
  const auto warnings_if_declared = [](const std::string& size) {
    std::string jar = zip({{"A.class", marked("A")}, {"B.class", marked("B")}});
    write({{"app.jar", jar.replace(jar.rfind("PK\1\2") + 24, 4, size)}});
    return open({{"app.jar"}})->warnings();
  };
  EXPECT_THAT(warnings_if_declared({10, 0, 0, 0}),
              ElementsAre("app.jar: entry B.class: its data is damaged, or longer than the declared 10 bytes"));
  EXPECT_THAT(warnings_if_declared({0, 0, 0, 0x40}),
              ElementsAre("app.jar: entry B.class: it has 1073741824 bytes, and the limit is 64 MiB"));
}

TEST_F(Inputs, UseTheLastOfDuplicateEntries) {
  write({{"app.jar", zip({{"A.class", marked("A", "first")},
                          {"A.class", marked("A", "last")},
                          {"A.class/", marked("A", "slash")},
                          {"B.class/", marked("B", "slash")}})}});
  const auto path = open({{"app.jar"}});
  EXPECT_EQ(mark_of(*path, "A"), "last");
  EXPECT_EQ(mark_of(*path, "B"), "slash");
  EXPECT_THAT(path->warnings(),
              ElementsAre("app.jar: entry A.class: it occurs more than once; the last is used, as the JVM would"));
}

TEST_F(Inputs, UseAMisplacedClassOnlyIfItsNameIsFree) {
  write({{"app.jar", zip({{"old/A.class", marked("p/A", "stray")},
                          {"p/A.class", marked("p/A", "placed")},
                          {"old/B.class", marked("p/B")}})}});
  const auto path = open({{"app.jar"}});
  EXPECT_THAT(path->class_names(Origin::kApplication), ElementsAre("p/A", "p/B"));
  EXPECT_EQ(mark_of(*path, "p/A"), "placed");
  EXPECT_THAT(path->warnings(),
              ElementsAre("app.jar: entry old/A.class: it is ignored: it declares p.A, which is found elsewhere",
                          "app.jar: some classes are not in the folders of their packages; they are used anyway"));
}

TEST_F(Inputs, ChooseAmongReleasesOnlyIfTheManifestSaysSo) {
  Files files = {{"A.class", marked("A", "base")},
                 {"META-INF/versions/11/A.class", marked("A", "eleven")},
                 {"META-INF/versions/9/A.class", marked("A", "nine")},
                 {"META-INF/versions/999/A.class", marked("A", "future")}};
  write({{"plain.jar", zip(files)}});
  files.emplace_back(kManifest, "multi-release: true\n");
  write({{"multi.jar", zip(files)}});
  EXPECT_EQ(mark_of(*open({{"plain.jar"}}), "A"), "base");
  EXPECT_EQ(mark_of(*open({{"multi.jar"}}), "A"), "eleven");
}

TEST_F(Inputs, MayBundleTheirLibraries) {
  const std::string library = zip({{"B.class", marked("B")}, {"BOOT-INF/lib/c.jar", jar_of("C")}});
  write({{"app.jar", zip({{kManifest, "Main-Class: Launcher\nStart-Class: p.A\n"},
                          {"Launcher.class", marked("Launcher")},
                          {"BOOT-INF/classes/p/A.class", marked("p/A")},
                          {"BOOT-INF/lib/b.jar", library}})}});
  const auto path = open({{"app.jar"}});
  EXPECT_EQ(path->main_class(), "p/A");
  EXPECT_THAT(path->class_names(Origin::kApplication), ElementsAre("p/A"));
  EXPECT_THAT(path->class_names(Origin::kLibrary), ElementsAre("B", "Launcher"));
  EXPECT_THAT(path->warnings(),
              ElementsAre("app.jar: entry BOOT-INF/lib/b.jar: the jars within this nested jar are not read"));
}

TEST_F(Inputs, OfAFutureVersionWarnOnce) {
  write({{"app.jar", zip({{"A.class", ClassWriter("A").version(99).bytes()},
                          {"B.class", ClassWriter("B").version(99).bytes()}})}});
  EXPECT_THAT(open({{"app.jar"}})->warnings(),
              ElementsAre("app.jar: class file version 99 is newer than jpta knows; it is read as version 69"));
}

using Libraries = InFolder;

TEST_F(Libraries, ComeFromTheManifestFirst) {
  const char* manifest = "Class-Path: dead.jar my%2\r\n 0b.jar c.jar\r\n\r\nName: x\r\nMain-Class: No\r\n";
  write({{"dist/app.jar", zip({{kManifest, manifest}, {"A.class", marked("A")}})},
         {"dist/my b.jar", zip({{kManifest, "Class-Path: app.jar\n"}, {"B.class", marked("B", "manifest")}})},
         {"dist/c.jar", jar_of("C")},
         {"b.jar", jar_of("B", "option")}});
  const auto path = open({{"dist/app.jar", "dist/c.jar"}, {"b.jar:gone.jar"}});
  EXPECT_EQ(mark_of(*path, "B"), "manifest");
  EXPECT_EQ(path->origin_of("C"), Origin::kApplication);
  EXPECT_EQ(path->main_class(), std::nullopt);
  EXPECT_THAT(path->warnings(),
              ElementsAre("dist/dead.jar: No such file or directory (in the Class-Path of dist/app.jar)",
                          "gone.jar: No such file or directory (on the class path)"));
}

TEST_F(Libraries, MatchAWildcardOnlyAsJarsInThatFolder) {
  write({{"lib/a.jar", jar_of("A")},
         {"lib/B.JAR", jar_of("B")},
         {"lib/c.zip", jar_of("C")},
         {"lib/below/d.jar", jar_of("D")}});
  EXPECT_THAT(open({{}, {"lib/*"}})->class_names(Origin::kLibrary), ElementsAre("A", "B"));
}

TEST_F(Libraries, OfferServicesAndResources) {
  const char* list = "META-INF/services/p.Fruit";
  write({{"app.jar", zip({{"A.class", marked("A")}, {list, "# note\r\n p.Pear # ripe\r\n"}})},
         {"lib.jar", zip({{list, "p.Apple\np.Pear"}})}});
  const auto path = open({{"app.jar"}, {"lib.jar"}});
  ASSERT_EQ(path->services().size(), 1);
  EXPECT_EQ(path->services()[0].service, "p/Fruit");
  EXPECT_THAT(path->services()[0].providers, ElementsAre("p/Pear", "p/Apple"));
  EXPECT_THAT(path->resource_names(), ElementsAre(list));
  EXPECT_EQ(as_text(path->resources(list).at(1).bytes.data), "p.Apple\np.Pear");
}

TEST_F(Libraries, GiveEveryThreadTheSameClass) {
  write({{"lib.jar", jar_of("A")}});
  const auto path = open({{}, {"lib.jar"}});
  std::vector<const ClassFile*> found(64);
  ThreadPool(4).for_each(found.size(), [&](std::size_t i) { found[i] = path->find("A").file; });
  ASSERT_NE(found[0], nullptr);
  EXPECT_THAT(found, testing::Each(found[0]));
}

using Jdk = InFolder;

TEST_F(Jdk, HasOnlyClassesThatParse) {
  const auto path = open({});
  const std::vector<std::string_view> names = path->class_names(Origin::kJdk);
  EXPECT_GT(names.size(), 5000);
  for (const std::string_view name : names) ASSERT_NE(path->find(name).file, nullptr) << name;
  for (const char* absent : {"java/lang/Strin", "no/such/Class", "String", "java.lang/String", "java/lang/", ""}) {
    EXPECT_EQ(path->origin_of(absent), std::nullopt) << absent;
  }
  EXPECT_THAT(path->warnings(), IsEmpty());
}

TEST_F(Jdk, OffersServices) {
  const auto path = open({});
  EXPECT_THAT(path->jdk_services(), Contains(testing::FieldsAre("java/nio/file/spi/FileSystemProvider",
                                                                Contains("jdk/internal/jrtfs/JrtFileSystemProvider"))));
}

TEST_F(Jdk, HidesTheApplicationUnlessThatIsAPartOfIt) {
  write({{"patch.jar", jar_of("java/util/Stack")}, {"app.jar", jar_of("A")}});
  EXPECT_EQ(open({{"patch.jar"}})->origin_of("java/util/Stack"), Origin::kApplication);
  const auto path = open({{"app.jar", "patch.jar"}});
  EXPECT_EQ(path->origin_of("java/util/Stack"), Origin::kJdk);
  EXPECT_THAT(path->warnings(),
              ElementsAre("patch.jar: the JDK's own classes hide some of these, such as java.util.Stack"));
}

TEST_F(Jdk, MayBeJmodsOrRtJar) {
  ClassWriter object("java/lang/Object", "");
  write({{"8/jre/lib/rt.jar", zip({{"java/lang/Object.class", object.bytes()}, {"META-INF/services/p.S", "p.P"}})},
         {"11/jmods/java.base.jmod",
          std::string("JM\1\0", 4) + zip({{"classes/java/lang/Object.class", object.version(55).bytes()}})},
         {"app.jar", zip({{"A.class", ClassWriter("A").version(61).bytes()}})}});
  EXPECT_EQ(open({.jdk = "11"})->jdk_release(), 11);
  const auto path = open({.inputs = {"app.jar"}, .jdk = "8"});
  EXPECT_EQ(path->jdk_services().at(0).service, "p/S");
  EXPECT_THAT(path->warnings(), ElementsAre("app.jar: class file version 61 needs Java 17, but the JDK is 8; "
                                            "name a newer one with --jdk"));
}

TEST_F(Jdk, MayBeCompressed) {
  const std::filesystem::path home = open({})->jdk_home();
  if (!std::filesystem::exists(home / "jmods")) GTEST_SKIP() << "jlink needs the JDK's jmods";
  run("'" + (home / "bin/jlink").string() + "' --add-modules java.base --compress=2 --output small");
  const auto path = open({.jdk = "small"});
  EXPECT_NE(path->find("java/util/HashMap").file, nullptr);
}

TEST_F(Jdk, ThatIsNoneIsAnError) {
  write({{"bad/lib/modules", "text"}});
  EXPECT_EQ(error_of({.jdk = "none"}), "none (from --jdk): not a JDK: it has no lib/modules, jmods or rt.jar");
  EXPECT_EQ(error_of({.jdk = "bad"}), "bad/lib/modules: not a JDK image for this kind of machine");
  EXPECT_EQ(open({.jdk = "none", .no_jdk = true})->jdk_release(), 0);
}

}  // namespace
}  // namespace jpta::test
