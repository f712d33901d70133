// Keeps a snapshot of the program in step with the disk, on a thread of its own. It looks when it is told to, when a
// class folder changes, and every second or so; it waits until the files are still, and then loads them.
//
// Invariant: the last good snapshot stays until a better one is ready, and whoever gets it is told if it is outdated.
#pragma once

#include <chrono>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "ide/loading/snapshot.h"
#include "ide/loading/survey.h"

namespace jpta::ide {

class Loader {
 public:
  Loader(const Host& host, Client& client);
  ~Loader();

  void configure(Settings settings);  // nothing is loaded before the first call
  void look();                        // files may have changed
  void reload();                      // discovers the project again, and takes the files as they are

  struct Current {
    std::shared_ptr<Snapshot> snapshot;
    std::string caveat;  // why it is outdated, or why there is none
  };
  // Waits for a load that is under way. If there is an older snapshot, only until the load has lasted `patience`.
  Current current(Task& task, std::chrono::milliseconds patience);

 private:
  using Clock = std::chrono::steady_clock;

  struct Orders {
    std::optional<Settings> settings;
    bool is_forced = false;
    unsigned long long count = 0;
  };

  void order(const std::function<void(Orders&)>& amend);
  bool is_busy() const { return is_loading_ || obeyed_ < orders_.count; }

  void run();
  void obey(const Orders& orders);
  void discover();
  Survey survey();
  Survey settled(Survey survey);
  void refresh(Survey survey, bool is_forced);
  void load(const Survey& survey);
  api::Options options_for(const Survey& survey) const;
  void announce(const Snapshot& snapshot, const Survey& survey);
  void give_up(LoadState state, const std::string& cause);

  const Host& host_;
  Client& client_;
  Alarm alarm_;

  // The loading thread's own.
  std::optional<Settings> settings_;
  Project project_;
  Stamps build_stamps_, loaded_stamps_;
  Clock::time_point discovered_at_;
  std::optional<Survey> tried_;
  bool is_holding_back_ = false;  // because of an unfinished file
  Clock::duration survey_time_{};
  std::vector<std::string> announced_problems_, logged_warnings_;

  std::mutex mutex_;  // guards the rest
  std::condition_variable finished_;
  Orders orders_;
  unsigned long long obeying_ = 0, obeyed_ = 0;  // counts of orders
  bool is_loading_ = false, is_stopping_ = false;
  Clock::time_point busy_since_;
  std::shared_ptr<Task> task_;
  Current current_;

  std::thread thread_;
};

}  // namespace jpta::ide
