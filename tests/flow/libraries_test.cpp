// A library's method whose code is not in the graph is unknown code to flow/, unless its row's effects say less.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <random>

#include "query/analysis.h"

namespace jpta::flow {
namespace {

constexpr std::string_view kLibrarySource = R"(package lib;
public class Tool implements java.util.function.Consumer<Object> {
  public void accept(Object o) {}
  public static void see(Object o) {}
  public static void run(Runnable r) { new Thread(r).start(); }
  public static String name() { return null; }
  public static Object fake(Class<?> type) { return null; }
  public void look(Object o) {}
})";

constexpr std::string_view kApplicationSource = R"(import lib.Tool;
class Seen {}
class Looked {}
class Accepted {}
class Old {}
class Young {}
class Raced {}
class Box implements Runnable { Object item; public void run() { item = new Raced(); } }
class Named { final String name = new String(); }
public class App {
  static void escapes() {
    Tool.see(new Seen());
    new Tool().look(new Looked());
    java.util.function.Consumer<Object> consumer = new Tool();
    consumer.accept(new Accepted());
  }
  static void nulls() { Tool.name().length(); }
  static void faked() { ((Named) Tool.fake(Named.class)).name.length(); }
  static Object updates() {
    Box box = new Box();
    box.item = new Old();
    Tool.run(box);
    box.item = new Young();
    Object got = box.item;
    return got;
  }
  public static void main(String[] args) { new Named(); escapes(); nulls(); faked(); updates(); }
})";

constexpr std::string_view kScripts =
    "  see look <init>: safe\n  accept: shared; hash(a0)\n  run: a0()\n  name: return made\n  fake: return "
    "new<Named>\n";

class LibraryCalls : public testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::create_directories(folder_);
    std::ofstream(folder_ / "Tool.java") << kLibrarySource;
    std::ofstream(folder_ / "App.java") << kApplicationSource;
    const std::string compile =
        "cd '" + folder_.string() + "' && javac -d lib Tool.java && javac -g -cp lib -d app App.java";
    ASSERT_EQ(std::system(compile.c_str()), 0);
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  void open(const std::string& rows) {
    std::ofstream(folder_ / "tool.model") << "jpta-models 1\nlibrary Tool\npackages lib\nclass Tool\n" << rows;
    auto opened = api::Analysis::open({.inputs = {folder_ / "app"},
                                       .class_path = {folder_ / "lib"},
                                       .threads = 1,
                                       .model_files = {folder_ / "tool.model"}});
    if (const auto* error = std::get_if<api::OpenError>(&opened)) throw std::runtime_error(error->message);
    analysis_ = std::move(std::get<0>(opened));
  }

  api::Escape::Verdict escape_of(const std::string& type) {
    std::map<std::string, api::Escape::Verdict> verdicts;
    const api::Result result = analysis_->ask({api::Question::Kind::kEscapes, {"App.escapes"}});
    std::get<api::Escapes>(result).allocations([&](const api::Escape& row) { verdicts[row.type] = row.verdict; });
    return verdicts.at(type);
  }

  bool is_last_dereference_safe(const std::string& method) {
    std::vector<api::Dereference> rows;
    const api::Result result = analysis_->ask({api::Question::Kind::kNulls, {method}});
    std::get<api::Nulls>(result).dereferences([&](const api::Dereference& row) { rows.push_back(row); });
    return rows.at(rows.size() - 1).verdict == decltype(rows[0].verdict)::kSafe;
  }

  std::vector<std::string> types_read_back() {
    std::vector<std::string> types;
    const api::Result result = analysis_->ask({api::Question::Kind::kPointsTo, {"App.updates:got"}});
    for (const api::ObjectRef& object : std::get<api::PointsTo>(result).objects) types.push_back(object->type);
    std::ranges::sort(types);
    return types;
  }

  void expect_unknown_code() {
    EXPECT_EQ(escape_of("Seen"), api::Escape::Verdict::kUnknown);
    EXPECT_EQ(escape_of("Looked"), api::Escape::Verdict::kUnknown);
    EXPECT_EQ(escape_of("Accepted"), api::Escape::Verdict::kUnknown);
    EXPECT_FALSE(is_last_dereference_safe("App.nulls"));
    EXPECT_EQ(types_read_back(), (std::vector<std::string>{"Old", "Raced", "Young"}));
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::path(testing::TempDir()) / ("libraries" + std::to_string(std::random_device()()));
  std::unique_ptr<api::Analysis> analysis_;
};

TEST_F(LibraryCalls, AStubIsUnknownCode) {
  open("");
  expect_unknown_code();
}

TEST_F(LibraryCalls, SoIsAScriptWithNoEffects) {
  open(std::string(kScripts));
  expect_unknown_code();
  EXPECT_FALSE(is_last_dereference_safe("App.faked")) << "no constructor has set the field";
}

TEST_F(LibraryCalls, EffectsSayLess) {
  open(std::string(kScripts) + "  name [never-null]\n  * [one-thread keeps-nothing]\n");
  EXPECT_EQ(escape_of("Seen"), api::Escape::Verdict::kLocal);
  EXPECT_EQ(escape_of("Looked"), api::Escape::Verdict::kLocal);
  EXPECT_TRUE(is_last_dereference_safe("App.nulls"));
  EXPECT_EQ(types_read_back(), std::vector<std::string>{"Young"});
}

TEST_F(LibraryCalls, ARowMaySayThatAnotherThreadGetsTheOperands) {
  open(std::string(kScripts) + "  see [crosses-threads]\n");
  EXPECT_EQ(escape_of("Seen"), api::Escape::Verdict::kThread);
}

}  // namespace
}  // namespace jpta::flow
