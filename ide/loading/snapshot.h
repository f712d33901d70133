// One version of the program. An Analysis is for one thread, so each lane has its own; they share the parsed classes,
// and each builds its graph when it is first asked something.
//
// Invariant: a snapshot never changes with the disk. Work that has begun on one finishes on it.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ide/loading/host.h"
#include "ide/protocol/dispatcher.h"
#include "ide/protocol/task.h"

namespace jpta::ide {

class Snapshot {
 public:
  // Hovers get few steps, since a prompt answer without contexts is worth more there than a late one with them.
  static constexpr std::uint64_t kHoverBudget = 300'000;

  static Expected<std::shared_ptr<Snapshot>> open(const api::Options& options, const SourceLocator& locator,
                                                  const Snapshot* earlier);

  std::vector<std::string> problems;  // what discovery could not find

 private:
  friend class Lease;

  struct Engine {
    std::unique_ptr<api::Analysis> analysis;
    SourceLocator locator;
    Task* task = nullptr;  // the one that is asking
  };
  std::array<Engine, 3> engines_;  // by Lane
};

// One task's use of its lane's analysis.
class Lease {
 public:
  Lease(std::shared_ptr<Snapshot> snapshot, Lane lane, Task& task, std::string outdated = {});
  Lease(const Lease&) = delete;
  Lease& operator=(const Lease&) = delete;
  ~Lease() { engine_.task = nullptr; }

  api::Analysis& analysis() const { return *engine_.analysis; }
  Task& task() const { return *engine_.task; }
  std::optional<std::filesystem::path> source_of(const api::Place& place) const;
  const std::vector<std::string>& problems() const { return snapshot_->problems; }
  const std::string& outdated() const { return outdated_; }  // why these are not the classes on disk, if they are not

 private:
  std::shared_ptr<Snapshot> snapshot_;
  Snapshot::Engine& engine_;
  std::string outdated_;
};

}  // namespace jpta::ide
