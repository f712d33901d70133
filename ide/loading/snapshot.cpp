#include "ide/loading/snapshot.h"

#include <utility>

#include "support/files.h"

namespace jpta::ide {

Expected<std::shared_ptr<Snapshot>> Snapshot::open(const api::Options& options, const SourceLocator& locator,
                                                   const Snapshot* earlier) {
  auto snapshot = std::make_shared<Snapshot>();
  const Engine& hovers = snapshot->engines_.at(static_cast<std::size_t>(Lane::kHover));
  const api::Analysis* similar = earlier != nullptr ? earlier->engines_.front().analysis.get() : nullptr;
  for (Engine& engine : snapshot->engines_) {
    api::Options own = options;
    own.reloadable = true;
    if (&engine == &hovers && !own.budget) own.budget = kHoverBudget;
    own.progress = [&engine](std::string_view activity) {
      if (engine.task != nullptr) engine.task->beat(activity);
    };
    auto opened =
        similar != nullptr ? api::Analysis::reopen(std::move(own), *similar) : api::Analysis::open(std::move(own));
    if (const auto* error = std::get_if<api::OpenError>(&opened)) return Error{error->message, error->help};
    engine.analysis = std::move(std::get<0>(opened));
    engine.locator = locator;
    similar = engine.analysis.get();
  }
  return snapshot;
}

Lease::Lease(std::shared_ptr<Snapshot> snapshot, Lane lane, Task& task, std::string outdated)
    : snapshot_(std::move(snapshot)),
      engine_(snapshot_->engines_.at(static_cast<std::size_t>(lane))),
      outdated_(std::move(outdated)) {
  engine_.task = &task;
}

std::optional<std::filesystem::path> Lease::source_of(const api::Place& place) const {
  // A class file may give any name for its source, and must not lead the editor out of the source folders.
  const std::string& file = place.file;
  if (file.empty() || file.starts_with('/') || file.find("../") != std::string::npos) return std::nullopt;
  std::error_code ignored;
  std::filesystem::path path = std::filesystem::absolute(engine_.locator(file), ignored);
  return is_file(path) ? std::optional(std::move(path)) : std::nullopt;
}

}  // namespace jpta::ide
