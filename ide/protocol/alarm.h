// Sleeps until another thread rings, a watched folder changes, or time is up. Folders are watched only where the system
// has inotify, and it may refuse some, so the sleeper must also look for itself now and then.
//
// Invariant: a ring is never lost: if nobody is waiting, it ends the next wait.
#pragma once

#include <chrono>
#include <filesystem>

namespace jpta::ide {

class Alarm {
 public:
  Alarm();
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;
  ~Alarm();

  void watch(const std::filesystem::path& folder) const;  // its own entries, until it is deleted
  void ring() const;
  void wait(std::chrono::milliseconds longest) const;

 private:
  int pipe_[2] = {-1, -1};
  int events_ = -1;
};

}  // namespace jpta::ide
