#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <thread>

#include "classfile/class_path.h"
#include "query/analysis.h"
#include "tests/cli/scratch.h"

namespace jpta::api {
namespace {

namespace fs = std::filesystem;

// Main gets an object from a class in a folder, and one from a jar. Changing a letter makes either give another type.
class ReopenTest : public testing::Test {
 protected:
  void SetUp() override {
    folder_.write("Main.java", R"(
      class KindA {} class KindB {}
      class Own { static Object make() { return new KindA(); } }
      class Lib { static Object make() { return new KindA(); } }
      public class Main {
        public static void main(String[] args) { Object own = Own.make(), lib = Lib.make(); }
      })");
    run("javac -g -d app Main.java && mkdir lib && mv app/Lib.class lib");
    pack();
    options_ = {.inputs = {at("app")}, .class_path = {at("lib.jar")}, .reloadable = true};
  }

  fs::path at(const std::string& name) const { return folder_.path() / name; }
  void run(const std::string& command) const {
    ASSERT_EQ(std::system(fmt::format("cd '{}' && {}", folder_.path().string(), command).c_str()), 0);
  }
  void pack() const { run("jar c0f lib.jar -C lib ."); }

  // Keeps the file, its size and its time.
  void swap_kind(const std::string& name) const {
    std::string bytes = folder_.read(name);
    char& letter = bytes[bytes.find("Kind") + 4];
    letter = letter == 'A' ? 'B' : 'A';
    const fs::file_time_type time = fs::last_write_time(at(name));
    folder_.write(name, bytes);
    fs::last_write_time(at(name), time);
  }

  static std::string answers(Analysis& analysis) {
    std::vector<std::string> found;
    for (const char* selector : {"Main.main:own", "Main.main:lib"}) {
      const auto answer = std::get<PointsTo>(analysis.ask({Question::Kind::kPointsTo, {selector}}));
      for (const ObjectRef& object : answer.objects) found.push_back(answer.gaps.empty() ? object->type : "gap");
    }
    return fmt::format("{}", fmt::join(found, " "));
  }

  // Also compares it with a fresh one that is not reloadable.
  std::string reopened(std::unique_ptr<Analysis>& analysis) const {
    analysis = std::get<0>(Analysis::reopen(options_, *analysis));
    const auto fresh = std::get<0>(Analysis::open({.inputs = options_.inputs, .class_path = options_.class_path}));
    EXPECT_EQ(answers(*analysis), answers(*fresh));
    EXPECT_EQ(analysis->warnings(), fresh->warnings());
    return answers(*analysis);
  }

  cli::Scratch folder_;
  Options options_;
};

TEST_F(ReopenTest, AnswersAsAFreshAnalysisAfterEachKindOfChange) {
  auto analysis = std::get<0>(Analysis::open(options_));
  EXPECT_EQ(reopened(analysis), "KindA KindA");
  swap_kind("app/Own.class");
  EXPECT_EQ(reopened(analysis), "KindB KindA");
  swap_kind("lib/Lib.class");
  pack();
  EXPECT_EQ(reopened(analysis), "KindB KindB");

  swap_kind("lib/Lib.class");
  fs::copy(at("lib/Lib.class"), at("app"));
  EXPECT_EQ(reopened(analysis), "KindB KindA") << "an added class hides the jar's";
  fs::remove(at("app/Lib.class"));
  EXPECT_EQ(reopened(analysis), "KindB KindB");

  const std::string whole = folder_.read("app/Own.class");
  folder_.write("app/Own.class", whole.substr(0, whole.size() / 2));
  EXPECT_THAT(reopened(analysis), testing::StartsWith("gap"));
  std::string newer = whole;
  newer[7] = 99;  // the major version
  folder_.write("app/Own.class", newer);
  for (int again = 0; again < 2; ++again) EXPECT_EQ(reopened(analysis), "KindB KindB");
  EXPECT_THAT(analysis->warnings(), testing::ElementsAre(testing::HasSubstr("class file version 99")));
}

TEST_F(ReopenTest, SummarisesOnlyChangedMethodsAndTheirCallers) {
  const auto compile = [&](const std::string& leaf) {
    folder_.write("Main.java", R"(
      public class Main {
        static Object a, b;
        static void leaf(Object x) { )" +
                                   leaf + R"( }
        static void middle(Object x) { leaf(x); }
        static void aside(Object x) { if (x != null) aside(b); }
        public static void main(String[] args) { middle(args); aside(args); }
      })");
    run("javac -g -d app Main.java");
  };
  std::unique_ptr<Analysis> analysis = std::get<0>(Analysis::open(options_));
  std::string written;  // by main
  const auto recomputed = [&] {
    analysis = std::get<0>(Analysis::reopen(options_, *analysis));
    std::get<Summaries>(analysis->ask({Question::Kind::kSummaries, {"Main.main"}})).methods([&](const auto& main) {
      written = main.cases.at(0).writes.at(0).location.text;
    });
    return analysis->stats().summarised_methods;
  };
  compile("a = x;");
  EXPECT_EQ(recomputed(), 4U);
  EXPECT_EQ(written, "Main.a");
  EXPECT_EQ(recomputed(), 0U);
  compile("b = x;");
  EXPECT_EQ(recomputed(), 3U);
  EXPECT_EQ(written, "Main.b");
  compile("Object y = x; b = y;");
  EXPECT_EQ(recomputed(), 1U) << "its summary is the same, so its callers' are";
}

// Only a file that is some seconds old is judged by its status alone.
TEST_F(ReopenTest, SeesAChangeToAnOldFileThatKeepsItsSizeAndTime) {
  std::this_thread::sleep_for(std::chrono::milliseconds(3100));
  auto analysis = std::get<0>(Analysis::open(options_));
  swap_kind("app/Own.class");
  EXPECT_EQ(reopened(analysis), "KindB KindA");
}

TEST_F(ReopenTest, KeepsItsOwnCopyOfFilesThatAreTruncated) {
  folder_.write("lib/A-large-resource", std::string(1 << 20, 'x'));  // a jar of this size would be mapped
  pack();
  const fs::file_time_type compiled = fs::last_write_time(at("app/Main.class"));
  const auto analysis = std::get<0>(Analysis::open(options_));
  for (const char* name : {"lib.jar", "app/Main.class", "app/Own.class"}) fs::resize_file(at(name), 0);

  EXPECT_EQ(answers(*analysis), "KindA KindA");
  const std::vector<CompiledClass> classes = analysis->compiled_from("/src/Main.java");
  EXPECT_EQ(classes.size(), 4);
  EXPECT_THAT(classes, testing::Contains(testing::FieldsAre("Main", at("app/Main.class"), compiled)));
  EXPECT_THAT(analysis->compiled_from("Other.java"), testing::IsEmpty());
}

TEST_F(ReopenTest, SharesWhatHasNotChanged) {
  const ClassPathOptions paths{options_.inputs, options_.class_path};
  auto first = std::move(*ClassPath::open_after(paths, nullptr));
  swap_kind("app/Own.class");
  const auto second = std::move(*ClassPath::open_after(paths, first.get()));
  for (const char* name : {"Main", "Lib", "java/util/ArrayList"}) {
    ASSERT_NE(first->find(name).file, nullptr);
    EXPECT_EQ(first->find(name).file, second->find(name).file) << name;
  }
  EXPECT_NE(first->find("Own").file, second->find("Own").file);

  first.reset();
  EXPECT_EQ(second->find("Lib").file->name, "Lib");
}

TEST_F(ReopenTest, ReopensWhileAnotherThreadAsks) {
  auto analysis = std::get<0>(Analysis::open(options_));
  for (int round = 0; round < 6; ++round) {
    std::thread asker([&] { EXPECT_EQ(answers(*analysis), round % 2 == 0 ? "KindA KindA" : "KindB KindA"); });
    swap_kind("app/Own.class");
    auto next = std::get<0>(Analysis::reopen(options_, *analysis));
    asker.join();
    analysis = std::move(next);
  }
}

}  // namespace
}  // namespace jpta::api
