#include "ide/protocol/task.h"

#include <utility>

namespace jpta::ide {
namespace {

constexpr std::chrono::milliseconds kBetweenReports{250};

Json fresh_token() {
  static std::atomic<unsigned long long> count = 0;
  return "jpta/" + std::to_string(++count);
}

}  // namespace

Task::Task(Client& client, std::string title, const Json& token, bool is_cancellable)
    : client_(client),
      title_(std::move(title)),
      token_(token.text() == "null" ? fresh_token() : token),
      is_cancellable_(is_cancellable),
      phase_(token.text() == "null" ? Phase::kUnannounced : Phase::kAccepted) {}

void Task::stop_if_cancelled() const {
  if (is_cancelled_) throw Cancelled{};
}

void Task::beat(std::string_view activity) {
  stop_if_cancelled();
  const auto now = std::chrono::steady_clock::now();
  const std::lock_guard lock(mutex_);
  if (is_finished_ || (phase_ != Phase::kAccepted && now - last_sent_ < kBetweenReports)) return;
  last_sent_ = now;
  const bool is_news = std::exchange(activity_, activity) != activity;
  if (phase_ == Phase::kAccepted) {
    begin();
  } else if (phase_ == Phase::kBegun && is_news) {
    send({{"kind", "report"}, {"message", activity_}});
  } else if (phase_ == Phase::kUnannounced && client_.can.progress) {
    phase_ = Phase::kAnnounced;
    client_.request("window/workDoneProgress/create", Json::object({{"token", token_}}),
                    [self = shared_from_this()](const JsonView&) { self->accept(); });
  }
}

// A client keeps a token until its progress ends, so one that comes too late is ended at once.
void Task::accept() {
  const std::lock_guard lock(mutex_);
  begin();
  if (is_finished_) send({{"kind", "end"}});
}

void Task::finish() {
  const std::lock_guard lock(mutex_);
  if (!std::exchange(is_finished_, true) && phase_ == Phase::kBegun) send({{"kind", "end"}});
}

void Task::begin() {
  phase_ = Phase::kBegun;
  send({{"kind", "begin"}, {"title", title_}, {"message", activity_}, {"cancellable", is_cancellable_}});
}

void Task::send(const Json::Members& value) {
  client_.notify("$/progress", Json::object({{"token", token_}, {"value", Json::object(value)}}));
}

}  // namespace jpta::ide
