#include "support/thread_pool.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace jpta {
namespace {

// One call of for_each. It lives on the caller's stack, and the caller leaves only after every worker has.
struct Loop {
  std::size_t count;
  const std::function<void(std::size_t)>& body;
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr exception;  // written by the one thread that sets `failed`

  void run() {
    try {
      for (std::size_t i = next++; i < count && !failed; i = next++) body(i);
    } catch (...) {
      if (!failed.exchange(true)) exception = std::current_exception();
    }
  }
};

}  // namespace

struct ThreadPool::State {
  unsigned threads = 1;
  std::atomic<bool> in_use = false;
  std::vector<std::thread> workers;  // started by the first loop that can use them

  std::mutex mutex;  // guards all below
  std::condition_variable work_offered, work_left;
  Loop* offered = nullptr;
  unsigned busy = 0;
  bool stopping = false;

  void work() {
    std::unique_lock lock(mutex);
    while (true) {
      work_offered.wait(lock, [&] { return stopping || offered != nullptr; });
      if (stopping) return;
      Loop* loop = offered;
      ++busy;
      lock.unlock();
      loop->run();
      lock.lock();
      offered = nullptr;
      if (--busy == 0) work_left.notify_one();
    }
  }

  void start_workers(std::size_t iterations) {
    try {
      while (workers.size() + 1 < std::min<std::size_t>(threads, iterations)) workers.emplace_back([this] { work(); });
    } catch (const std::system_error&) {
      threads = static_cast<unsigned>(workers.size()) + 1;  // the system allows no more
    }
  }

  void share(Loop& loop) {
    start_workers(loop.count);
    std::unique_lock lock(mutex);
    offered = &loop;
    lock.unlock();
    work_offered.notify_all();
    loop.run();
    lock.lock();
    offered = nullptr;
    work_left.wait(lock, [&] { return busy == 0; });
  }
};

ThreadPool::ThreadPool(unsigned threads) : state_(std::make_unique<State>()) {
  state_->threads = threads != 0 ? threads : std::max(1U, std::thread::hardware_concurrency());
}

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(state_->mutex);
    state_->stopping = true;
  }
  state_->work_offered.notify_all();
  for (std::thread& worker : state_->workers) worker.join();
}

void ThreadPool::for_each(std::size_t count, const std::function<void(std::size_t)>& body) {
  Loop loop{count, body};
  if (count < 2 || state_->in_use.exchange(true)) {  // a loop within a loop stays on its thread
    loop.run();
  } else {
    state_->share(loop);
    state_->in_use = false;
  }
  if (loop.exception) std::rethrow_exception(loop.exception);
}

}  // namespace jpta
