// What `java` would start, and what is said when a class that it needs is not there.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "query/analysis.h"
#include "tests/cli/scratch.h"

namespace jpta::api {
namespace {

class LauncherTest : public testing::Test {
 protected:
  void build(const std::string& source, const std::string& manifest, const std::string& before_packing = "true") {
    folder_.write("Main.java", source);
    folder_.write("manifest", manifest);
    const std::string command =
        fmt::format("cd '{}' && javac -g -d app Main.java && {} && jar cfm app.jar manifest -C app .",
                    folder_.path().string(), before_packing);
    ASSERT_EQ(std::system(command.c_str()), 0);
  }

  PointsTo ask(const std::string& selector) const {
    const auto analysis = std::get<0>(Analysis::open({.inputs = {folder_.path() / "app.jar"}}));
    return std::get<PointsTo>(analysis->ask({Question::Kind::kPointsTo, {selector}}));
  }

  std::vector<std::string> types_in(const std::string& selector) const {
    std::vector<std::string> types;
    for (const ObjectRef& object : ask(selector).objects) types.push_back(object->type);
    return types;
  }

  cli::Scratch folder_;
};

TEST_F(LauncherTest, RunsTheAgentAndPrefersAMainWithArguments) {
  build(R"(
    class Agent { public static void agentmain(String options) { Main.log = new Agent(); } }
    interface Starter { default void main(String[] args) { Main.log = this; } }
    public class Main implements Starter { static Object log; void main() { log = "no arguments"; } })",
        "Main-Class: Main\nLauncher-Agent-Class: Agent\n");
  EXPECT_THAT(types_in("Main.log"), testing::UnorderedElementsAre("Agent", "Main"));
}

TEST_F(LauncherTest, NamesTheClassesThatAReceiverLacks) {
  build(R"(
    interface Maker { Object make(); }
    class Gone implements Maker { public Object make() { return null; } }
    class Lost { public Object make() { return null; } }
    class Heir extends Lost implements Maker {}
    public class Main {
      static Object made;
      public static void main(String[] args) { made = (args.length > 0 ? new Gone() : new Heir()).make(); }
    })",
        "Main-Class: Main\n", "rm app/Gone.class app/Lost.class");
  EXPECT_THAT(ask("Main.made").gaps,
              testing::Contains(testing::Field(&Gap::message, testing::EndsWith("is missing: Gone or Lost"))));
}

}  // namespace
}  // namespace jpta::api
