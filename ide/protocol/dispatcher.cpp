#include "ide/protocol/dispatcher.h"

#include <exception>
#include <utility>

namespace jpta::ide {

Dispatcher::Dispatcher(Client& client) : client_(client) {
  for (Queue& queue : queues_) queue.thread = std::thread([this, &queue] { serve(queue); });
}

Dispatcher::~Dispatcher() {
  cancel_all();
  {
    const std::lock_guard lock(mutex_);
    is_stopping_ = true;
  }
  for (Queue& queue : queues_) {
    queue.changed.notify_one();
    queue.thread.join();
  }
}

void Dispatcher::start(const Message& request, Lane lane, std::string title, Work work) {
  auto task = std::make_shared<Task>(client_, std::move(title), id_from(request.content["workDoneToken"]), true);
  Queue& queue = queues_.at(static_cast<std::size_t>(lane));
  const std::lock_guard lock(mutex_);
  if (!unanswered_.emplace(request.id.text(), task).second) {
    throw RpcError{ErrorCode::kInvalidRequest, "a request with this id is still running"};
  }
  queue.jobs.push_back({request.id, std::move(task), std::move(work)});
  queue.changed.notify_one();
}

void Dispatcher::serve(Queue& queue) {
  while (true) {
    std::unique_lock lock(mutex_);
    queue.changed.wait(lock, [&] { return is_stopping_ || !queue.jobs.empty(); });
    if (is_stopping_) return;
    const Job job = std::move(queue.jobs.front());
    queue.jobs.pop_front();
    lock.unlock();
    run(job);
  }
}

void Dispatcher::run(const Job& job) {
  try {
    job.task->stop_if_cancelled();
    Json result = job.work(*job.task);
    if (claim(job)) client_.reply(job.id, std::move(result));
  } catch (const Cancelled&) {  // whoever cancelled it has responded
  } catch (const RpcError& error) {
    if (claim(job)) client_.fail(job.id, error);
  } catch (const std::exception& error) {
    if (claim(job)) client_.fail(job.id, {ErrorCode::kInternalError, error.what()});
  }
}

bool Dispatcher::claim(const Job& job) {
  job.task->finish();
  const std::lock_guard lock(mutex_);
  const auto found = unanswered_.find(job.id.text());
  if (found == unanswered_.end() || found->second != job.task) return false;
  unanswered_.erase(found);
  return true;
}

void Dispatcher::cancel_if(const std::function<bool(const std::string& id, const Task&)>& is_meant) {
  std::unique_lock lock(mutex_);
  decltype(unanswered_) cancelled;
  for (const auto& [id, task] : unanswered_) {
    if (is_meant(id, *task)) cancelled.emplace(id, task);
  }
  for (const auto& [id, task] : cancelled) unanswered_.erase(id);
  lock.unlock();
  for (const auto& [id, task] : cancelled) {
    task->cancel();
    task->finish();
    client_.fail(Json::verbatim(id), {ErrorCode::kRequestCancelled, "the request was cancelled"});
  }
}

void Dispatcher::cancel_request(const Json& id) {
  cancel_if([&](const std::string& its_id, const Task&) { return its_id == id.text(); });
}

void Dispatcher::cancel_progress(const Json& token) {
  cancel_if([&](const std::string&, const Task& task) { return task.token().text() == token.text(); });
}

void Dispatcher::cancel_all() {
  cancel_if([](const std::string&, const Task&) { return true; });
}

}  // namespace jpta::ide
