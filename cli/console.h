// Standard error: errors, warnings, and progress once work has taken over a second. Progress has a thread of its own,
// so it appears on time even while the analysis is in one long step.
//
// Invariant: on a terminal, the progress line is erased before anything else is printed.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

#include "support/expected.h"

namespace jpta::cli {

class Console {
 public:
  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { stop_progress(); }

  void error(const Error& error);
  void warning(std::string_view message);
  void print(std::string_view text);

  void start_progress();
  void set_activity(std::string_view activity);
  std::string activity();
  void stop_progress();
  // Keeps the progress line off the terminal while `write` runs.
  void without_progress(const std::function<void()>& write);

 private:
  void show_progress_until_stopped();
  void erase_progress();

  std::mutex activity_mutex_;  // apart, so that the activity can be read while a write is blocked
  std::string activity_ = "reading the questions";
  std::mutex mutex_;  // guards standard error and the two members below
  bool has_progress_line_ = false;
  bool stopping_ = false;
  std::condition_variable stop_requested_;
  std::thread ticker_;
};

// False where TERM says that escape sequences would be shown as they are.
bool terminal_has_escapes();

}  // namespace jpta::cli
