#include "query/views/bounds.h"

#include <fmt/core.h>

#include "support/memory.h"

namespace jpta::query {

void Bounds::give_back_memory() {
  return_freed_memory();
  measured_at_ = {};
}

std::string Bounds::nearest() const {
  if (seconds_ && time_used() >= memory_used()) return fmt::format("--max-time {}", *seconds_);
  return "--max-memory " + size_text(bytes_.value_or(0));
}

double Bounds::time_used() const {
  return seconds_ ? std::chrono::duration<double>(Clock::now() - start_).count() / *seconds_ : 0;
}

double Bounds::memory_used() const {
  constexpr std::chrono::milliseconds kBetweenMeasurements{2};
  if (!bytes_) return 0;
  if (const Clock::time_point now = Clock::now(); now - measured_at_ >= kBetweenMeasurements) {
    resident_ = resident_bytes();
    measured_at_ = now;
  }
  return static_cast<double>(resident_) / static_cast<double>(*bytes_);
}

}  // namespace jpta::query
