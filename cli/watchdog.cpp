#include "cli/watchdog.h"

#include <fmt/core.h>

#include <chrono>

#include "cli/shutdown.h"
#include "reports/unicode.h"
#include "support/memory.h"

namespace jpta::cli {

Watchdog::Watchdog(const api::Options& options, Console& console) {
  if (options.max_time || options.max_memory) thread_ = std::thread([&] { watch(options, console); });
}

void Watchdog::stop() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  stop_requested_.notify_one();
  thread_.join();
}

void Watchdog::watch(const api::Options& options, Console& console) {
  constexpr std::chrono::milliseconds kBetweenLooks{5};
  const auto start = std::chrono::steady_clock::now();
  const auto end_at = [&](const std::string& bound) {
    fail(fmt::format("{} was reached while {}", bound, reports::printable(console.activity())));
  };
  std::unique_lock lock(mutex_);
  while (!stop_requested_.wait_for(lock, kBetweenLooks, [this] { return stopping_; })) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (options.max_time && elapsed.count() >= *options.max_time)
      end_at(fmt::format("--max-time {}", *options.max_time));
    if (options.max_memory && resident_bytes() >= *options.max_memory) {
      end_at("--max-memory " + size_text(*options.max_memory));
    }
  }
}

}  // namespace jpta::cli
