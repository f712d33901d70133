// Loops whose iterations run on several cores. Results go into slots of their own, so the outcome never depends on
// the number of threads.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace jpta {

class ThreadPool {
 public:
  explicit ThreadPool(unsigned threads);  // counts the caller; 0 means one for each core
  ~ThreadPool();

  // Runs body(0) … body(count - 1) and waits for them. The first exception is thrown again here.
  void for_each(std::size_t count, const std::function<void(std::size_t)>& body);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace jpta
