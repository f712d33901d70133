// One piece of work that may be long. The analysis calls `beat` now and then, which shows progress and is the point at
// which cancelled work stops.
//
// Invariant: progress that begins also ends, and none is sent under a token that the client has not accepted.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>

#include "ide/protocol/client.h"

namespace jpta::ide {

struct Cancelled {};  // thrown by Task

// Made by std::make_shared, since the client's answer may come after the work is done.
class Task : public std::enable_shared_from_this<Task> {
 public:
  // With a token of the client's, progress begins at the first beat. With null, once the work has lasted a while.
  Task(Client& client, std::string title, const Json& token, bool is_cancellable);

  void beat(std::string_view activity);  // on the working thread
  void stop_if_cancelled() const;

  // On any thread.
  void cancel() { is_cancelled_ = true; }
  void finish();
  const Json& token() const { return token_; }

 private:
  enum class Phase { kUnannounced, kAnnounced, kAccepted, kBegun };

  void accept();
  void begin();
  void send(const Json::Members& value);

  Client& client_;
  const std::string title_;
  const Json token_;
  const bool is_cancellable_;
  std::atomic<bool> is_cancelled_ = false;

  std::mutex mutex_;  // guards the rest
  Phase phase_;
  bool is_finished_ = false;
  std::string activity_;
  std::chrono::steady_clock::time_point last_sent_ = std::chrono::steady_clock::now();
};

}  // namespace jpta::ide
