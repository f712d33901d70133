#include "cli/output.h"

#include <gtest/gtest.h>

#include <csignal>
#include <new>

#include "cli/shutdown.h"
#include "tests/cli/scratch.h"

namespace jpta::cli {
namespace {

class OutputFile : public testing::Test {
 protected:
  OutputFile() { scratch_.write("out", "old"); }

  void expect_untouched() const {
    EXPECT_EQ(scratch_.read("out"), "old");
    EXPECT_EQ(scratch_.count_files_in("."), 1);
  }

  void interrupt_writing(void (*interruption)()) const {
    std::signal(SIGINT, SIG_DFL);  // a test run in the background starts with it ignored
    install_shutdown_handlers();
    Output output(scratch_.path() / "out");
    output.write("half");
    interruption();
  }

  Scratch scratch_;
};
using OutputFileDeathTest = OutputFile;

TEST_F(OutputFile, AppearsOnlyWhenCommittedAndThroughALink) {
  std::filesystem::create_symlink("out", scratch_.path() / "link");
  Output output(scratch_.path() / "link");
  output.write("new");
  EXPECT_EQ(scratch_.read("out"), "old");
  output.commit();
  EXPECT_EQ(scratch_.read("out"), "new");
  EXPECT_EQ(scratch_.count_files_in("."), 2);
}

TEST_F(OutputFile, IsDiscardedIfNotCommitted) {
  Output(scratch_.path() / "out").write("half");
  expect_untouched();
}

TEST_F(OutputFileDeathTest, SurvivesControlC) {
  EXPECT_EXIT(interrupt_writing([] { std::raise(SIGINT); }), testing::KilledBySignal(SIGINT), "");
  expect_untouched();
}

TEST_F(OutputFileDeathTest, SurvivesRunningOutOfMemory) {
  EXPECT_EXIT(interrupt_writing([] { std::get_new_handler()(); }), testing::ExitedWithCode(3), "out of memory");
  expect_untouched();
}

}  // namespace
}  // namespace jpta::cli
