// How near a run is to `--max-time` and `--max-memory`. Each kind of work gives way at its own share of a bound, so
// that what is left suffices for the coarser work that follows it.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include "query/analysis.h"

namespace jpta::query {

class Bounds {
 public:
  static constexpr double kAnalysingLibraries = 0.5;  // then the graph is built again, with every library summarised
  static constexpr double kRefining = 0.7;            // then answers have no contexts
  static constexpr double kSearching = 0.8;           // then they come from the linear search
  static constexpr double kAnything = 0.97;

  explicit Bounds(const api::Options& options) : seconds_(options.max_time), bytes_(options.max_memory) {}

  bool is_set() const { return seconds_ || bytes_; }
  void restart_clock() { start_ = Clock::now(); }
  void give_back_memory();  // after much has been freed

  // Both are cheap enough for a heartbeat.
  bool is_past(double share) const { return is_set() && (time_used() >= share || memory_used() >= share); }
  std::string nearest() const;  // "--max-time 2.5"

 private:
  using Clock = std::chrono::steady_clock;

  double time_used() const;
  double memory_used() const;

  std::optional<double> seconds_;
  std::optional<std::uint64_t> bytes_;
  Clock::time_point start_ = Clock::now();
  mutable Clock::time_point measured_at_;
  mutable std::uint64_t resident_ = 0;
};

}  // namespace jpta::query
