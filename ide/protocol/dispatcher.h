// Runs requests away from the thread that reads them. Each lane is a thread with a queue, and has an Analysis of its
// own (snapshot.h), so a report holds up neither a hover nor a command.
//
// Invariant: every request gets exactly one response. A cancelled one gets it at once, and its work stops at the next
// beat.
#pragma once

#include <array>
#include <condition_variable>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <thread>

#include "ide/protocol/task.h"

namespace jpta::ide {

enum class Lane { kHover, kQuestion, kReport, kReload };

class Dispatcher {
 public:
  using Work = std::function<Json(Task&)>;  // it may throw RpcError

  explicit Dispatcher(Client& client);
  ~Dispatcher();

  void start(const Message& request, Lane lane, std::string title, Work work);

  void cancel_request(const Json& id);
  void cancel_progress(const Json& token);
  void cancel_all();

 private:
  struct Job {
    Json id;
    std::shared_ptr<Task> task;
    Work work;
  };
  struct Queue {
    std::deque<Job> jobs;
    std::condition_variable changed;
    std::thread thread;
  };

  void serve(Queue& queue);
  void run(const Job& job);
  bool claim(const Job& job);  // the right to respond
  void cancel_if(const std::function<bool(const std::string& id, const Task&)>& is_meant);

  Client& client_;
  std::mutex mutex_;  // guards the rest
  std::map<std::string, std::shared_ptr<Task>> unanswered_;
  bool is_stopping_ = false;
  std::array<Queue, 4> queues_;
};

}  // namespace jpta::ide
