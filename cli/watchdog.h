// Ends the process at `--max-time` or `--max-memory`. The analysis nearly always stops by itself just before; this is
// for the steps in which it does not look up, such as opening a huge input or waiting for a pipe.
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "cli/console.h"
#include "query/analysis.h"

namespace jpta::cli {

class Watchdog {
 public:
  Watchdog(const api::Options& options, Console& console);  // the time counts from here
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog() { stop(); }

  void stop();

 private:
  void watch(const api::Options& options, Console& console);

  std::mutex mutex_;
  bool stopping_ = false;
  std::condition_variable stop_requested_;
  std::thread thread_;
};

}  // namespace jpta::cli
