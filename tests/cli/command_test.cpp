// Runs the real binary from a shell, on a program compiled with the javac on PATH.
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <regex>

#include "reports/unicode.h"
#include "tests/cli/scratch.h"

namespace jpta::cli {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr auto kProgram = R"(package tiny;
public class Tiny {
  public static void main(String[] args) {
    Object first = new Tiny();
    Object second = new int[1];
    Object copy = pass(first);
  }
  static Object pass(Object given) { return given; }
}
)";

struct Outcome {
  int status;
  std::string out, err;
};

class Command : public testing::Test {
 protected:
  void SetUp() override {
    scratch_.write("src/tiny/Tiny.java", kProgram);
    const Outcome compiled = shell("javac -J-XX:TieredStopAtLevel=1 -g -d classes src/tiny/Tiny.java");
    ASSERT_EQ(compiled.status, 0) << compiled.err;
  }

  Outcome shell(const std::string& script) const {
    const std::string command =
        "cd " + reports::shell_word(scratch_.path().string()) + " && (" + script + ") </dev/null >.out 2>.err";
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, scratch_.read(".out"), scratch_.read(".err")};
  }

  Outcome jpta(const std::string& arguments) const { return shell(binary_ + " " + arguments); }

  const std::string binary_ = reports::shell_word(JPTA_BINARY);
  Scratch scratch_;
};

std::vector<std::string> result_kinds(const std::string& json) {
  const std::regex kind(R"re(\{"kind":"(points-to|alias|aliases|flows-to|calls|reachable|check|error)")re");
  std::vector<std::string> kinds;
  for (std::sregex_iterator match(json.begin(), json.end(), kind), end; match != end; ++match) {
    kinds.push_back((*match)[1]);
  }
  return kinds;
}

TEST_F(Command, TextNamesAPlaceThatCanBeOpened) {
  const Outcome run = jpta("classes --query Tiny.main:copy --quiet");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr("\n  new tiny.Tiny  src/tiny/Tiny.java:4  in Tiny.main\n"));
  EXPECT_THAT(run.out, Not(HasSubstr("\x1b")));
  EXPECT_EQ(run.err, "");
}

TEST_F(Command, ContainersAreExplainedAndDrawnInPlainWords) {
  scratch_.write("Boxes.java", R"(import java.util.*;
public class Boxes {
  public static void main(String[] args) {
    Map<String, Boxes> map = new HashMap<>();
    map.put("k", new Boxes());
    Boxes got = map.values().stream().findFirst().get();
  }
})");
  ASSERT_EQ(shell("javac -J-XX:TieredStopAtLevel=1 -g -d boxes Boxes.java").status, 0);
  const std::string text = jpta("boxes --query Boxes.main:got --explain").out;
  EXPECT_THAT(text, HasSubstr("2. stored in the map by Map.put "));
  EXPECT_THAT(text, HasSubstr("3. handed on by Map.values, Collection.stream, Stream.findFirst "));
  EXPECT_THAT(text, HasSubstr("4. read from the optional by Optional.get into got "));

  const std::string dot = jpta("boxes --query Boxes.main:map --format dot").out;
  EXPECT_THAT(dot, HasSubstr("n2 [label=<constant &quot;k&quot;"));
  EXPECT_THAT(dot, HasSubstr("n1 -> n2 [label=< (keys) >]"));
  EXPECT_THAT(dot, HasSubstr("n3 [label=<new Boxes"));
  EXPECT_THAT(dot, HasSubstr("n1 -> n3 [label=< (values) >]"));
}

TEST_F(Command, TheSuggestedQueryWorks) {
  const Outcome overview = jpta("classes");
  const std::size_t suggestion = overview.out.find("Try: ");
  ASSERT_NE(suggestion, std::string::npos) << overview.out << overview.err;
  const Outcome run = shell(overview.out.substr(suggestion + 5));
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr("may point to"));
}

TEST_F(Command, ASelectorWithoutItsFlagGetsAHint) {
  const Outcome run = jpta("classes Tiny.main:first");
  EXPECT_EQ(run.status, 3);
  EXPECT_THAT(run.err, HasSubstr("a selector goes after --query"));
}

TEST_F(Command, MixedQuestionsAreAnsweredInOrderDespiteABadOne) {
  scratch_.write("queries", "\ufeff# two\r\naliases Tiny.main:first\r\nTiny.main:cpoy\r\n");
  const Outcome run = jpta(
      "classes --json --alias Tiny.main:first Tiny.main:second --report calls --queries - --flows-to Tiny.java:4 "
      "--check --query Tiny.main:second <queries");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(result_kinds(run.out),
              ElementsAre("alias", "calls", "aliases", "error", "flows-to", "check", "points-to"));
  EXPECT_THAT(run.out, HasSubstr(R"("alias":"no")"));
  EXPECT_THAT(run.out, HasSubstr(R"("type":"int[]")"));
  EXPECT_THAT(run.err, HasSubstr("cpoy"));
}

TEST_F(Command, StatusesTellUsageFromInput) {
  EXPECT_EQ(jpta("classes --check").status, 0);
  EXPECT_EQ(jpta("classes --solver steensgaard --fields based").status, 2);
  EXPECT_EQ(jpta("classes --main Absent").status, 2);
  EXPECT_EQ(jpta("classes --queries absent.txt").status, 2);
  EXPECT_EQ(jpta("classes --jdk src").status, 3);
  const Outcome absent = jpta("absent.jar");
  EXPECT_EQ(absent.status, 3);
  EXPECT_THAT(absent.err, HasSubstr("absent.jar"));
}

TEST_F(Command, WarningsGoToStandardErrorAndIntoJson) {
  const Outcome run = jpta("classes -cp dead.jar --query Tiny.main:copy --json");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, testing::ContainsRegex("jpta: warning: .*dead.jar"));
  EXPECT_THAT(run.out, HasSubstr("dead.jar"));
}

TEST_F(Command, AnOutputFileIsWholeOrUntouched) {
  scratch_.write("out/answer", "old");
  EXPECT_EQ(jpta("absent.jar -o out/answer").status, 3);
  EXPECT_EQ(shell("ulimit -f 0; " + binary_ + " classes -o out/answer").status, 3);
  EXPECT_EQ(jpta("classes --queries out/answer -o out/answer").status, 2);
  EXPECT_EQ(scratch_.read("out/answer"), "old");

  EXPECT_EQ(jpta("classes --query Tiny.main:copy -o out/answer").out, "");
  EXPECT_THAT(scratch_.read("out/answer"), HasSubstr("new tiny.Tiny"));
  EXPECT_EQ(scratch_.count_files_in("out"), 1);
}

TEST_F(Command, AFullDiskIsAnErrorAndAClosedPipeIsQuiet) {
  const Outcome full = jpta("classes --quiet >/dev/full");
  EXPECT_EQ(full.status, 3);
  EXPECT_EQ(full.err, "jpta: error: standard output: cannot write: No space left on device\n");

  // Descriptor 4 writes to a pipe whose only reader, 3, is closed before jpta starts.
  const Outcome closed = shell("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; " + binary_ + " classes --quiet >&4");
  EXPECT_EQ(closed.status, 3);
  EXPECT_EQ(closed.err, "");
}

}  // namespace
}  // namespace jpta::cli
