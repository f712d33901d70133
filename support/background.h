// Runs jobs in order on a thread of its own, while the caller goes on.
#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace jpta {

class Background {
 public:
  // `add` waits while `most_waiting` jobs do, which bounds the memory that they hold.
  explicit Background(std::size_t most_waiting) : most_waiting_(most_waiting), thread_([this] { work(); }) {}
  ~Background();  // drops the jobs that have not started

  // These throw what an earlier job threw. No job runs after that.
  void add(std::function<void()> job);
  void wait();

 private:
  void work();

  std::size_t most_waiting_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::function<void()>> jobs_;  // the first may be running
  std::exception_ptr failure_;
  bool is_stopping_ = false;
  std::thread thread_;
};

}  // namespace jpta
