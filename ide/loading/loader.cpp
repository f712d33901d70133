#include "ide/loading/loader.h"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "reports/phrases.h"
#include "reports/unicode.h"
#include "support/memory.h"

namespace jpta::ide {
namespace {

using std::chrono::milliseconds;

constexpr milliseconds kStillness{40};  // without a change, before loading
constexpr milliseconds kLongestSettling{3000};
constexpr milliseconds kBetweenLooks{1000};
constexpr int kRestPerLook = 100;  // so looking at a large project takes 1% of a core
constexpr milliseconds kBetweenDiscoveries{30'000};
constexpr std::size_t kMostLoggedWarnings = 50;

std::string why_no_classes(const Settings& settings, const Project& project) {
  Paths tried = settings.classes;
  if (tried.empty()) {
    for (const Paths& folders : project.outputs) tried.insert(tried.end(), folders.begin(), folders.end());
  }
  const std::string where = tried.empty() ? settings.folders.front().string() : tried.front().string();
  const std::string others = tried.size() > 1 ? " or " + reports::counted(tried.size() - 1, "other place") : "";
  const std::string problem = project.problems.empty() ? "" : " (" + project.problems.front() + ")";
  return fmt::format("no classes in {}{}{}; build the project, or name its class folders in the setting \"classes\"",
                     where, others, problem);
}

}  // namespace

Loader::Loader(const Host& host, Client& client) : host_(host), client_(client), thread_([this] { run(); }) {}

Loader::~Loader() {
  order([this](Orders&) {
    is_stopping_ = true;
    if (task_) task_->cancel();
  });
  thread_.join();
}

void Loader::configure(Settings settings) {
  order([&](Orders& orders) { orders.settings = std::move(settings); });
}

void Loader::look() {
  order([](Orders&) {});
}

void Loader::reload() {
  order([](Orders& orders) { orders.is_forced = true; });
}

void Loader::order(const std::function<void(Orders&)>& amend) {
  const std::lock_guard lock(mutex_);
  if (!is_busy()) busy_since_ = Clock::now();
  amend(orders_);
  ++orders_.count;
  alarm_.ring();
}

Loader::Current Loader::current(Task& task, milliseconds patience) {
  std::unique_lock lock(mutex_);
  while (is_busy()) {
    if (current_.snapshot && Clock::now() - busy_since_ >= patience) {
      return {current_.snapshot, "the classes are being reloaded"};
    }
    finished_.wait_for(lock, milliseconds(20));
    task.stop_if_cancelled();
  }
  return current_;
}

void Loader::run() {
  while (true) {
    std::unique_lock lock(mutex_);
    if (is_stopping_) return;
    const Orders orders = std::exchange(orders_, Orders{.count = orders_.count});
    obeying_ = orders.count;
    lock.unlock();
    try {
      obey(orders);
    } catch (const Cancelled&) {  // the server is stopping
    } catch (const std::exception& error) {
      give_up(LoadState::kError, error.what());
    }
    lock.lock();
    const std::shared_ptr<Task> task = std::exchange(task_, nullptr);
    obeyed_ = obeying_;
    is_loading_ = false;
    lock.unlock();
    finished_.notify_all();
    if (task) {
      task->finish();
      return_freed_memory();
    }
    alarm_.wait(std::max(kBetweenLooks, std::chrono::duration_cast<milliseconds>(survey_time_ * kRestPerLook)));
  }
}

void Loader::obey(const Orders& orders) {
  const bool is_reconfigured = orders.settings && orders.settings != settings_;
  if (is_reconfigured) settings_ = orders.settings;
  if (!settings_) return;
  if (is_reconfigured || orders.is_forced || stamps_of(project_.build_files) != build_stamps_) {
    discover();
    tried_.reset();
  }
  Survey now = survey();
  if (now == tried_ && (!is_holding_back_ || unfinished_file(loaded_stamps_, now.stamps))) return;
  {
    const std::lock_guard lock(mutex_);
    if (is_stopping_) return;
    if (!is_busy()) busy_since_ = Clock::now();
    is_loading_ = true;
    task_ = std::make_shared<Task>(client_, "jpta: loading", Json(), false);
  }
  client_.set_status(LoadState::kLoading, "loading the classes");
  refresh(std::move(now), orders.is_forced);
}

void Loader::discover() {
  project_ = discover_project(settings_->folders, Caches::of_user());
  build_stamps_ = stamps_of(project_.build_files);
  discovered_at_ = Clock::now();
}

Survey Loader::survey() {
  const Clock::time_point start = Clock::now();
  Survey taken = take_survey(*settings_, project_, alarm_);
  survey_time_ = Clock::now() - start;
  return taken;
}

Survey Loader::settled(Survey last) {
  for (const auto deadline = Clock::now() + kLongestSettling; Clock::now() < deadline;) {
    task_->beat("waiting for the compiler");
    std::this_thread::sleep_for(kStillness);
    Survey next = survey();
    if (next == last) break;
    last = std::move(next);
  }
  return last;
}

void Loader::refresh(Survey now, bool is_forced) {
  if (tried_) {
    now = settled(std::move(now));
    // The build that wrote the classes may have downloaded what was missing.
    const bool is_due = !project_.problems.empty() && Clock::now() - discovered_at_ > kBetweenDiscoveries;
    if (is_due || now.inputs != tried_->inputs) {
      discover();
      now = survey();
    }
  }
  tried_ = now;
  is_holding_back_ = false;
  if (now.inputs.empty()) return give_up(LoadState::kNoClasses, why_no_classes(*settings_, project_));
  if (current_.snapshot && !is_forced) {
    if (const std::optional<Error> damage = unfinished_file(loaded_stamps_, now.stamps)) {
      is_holding_back_ = true;
      return give_up(LoadState::kReady, "a file is not fully written: " + damage->message);
    }
  }
  load(now);
}

api::Options Loader::options_for(const Survey& survey) const {
  api::Options options = host_.options;
  options.inputs = survey.inputs;
  options.class_path.assign(survey.libraries.begin(), survey.libraries.end());
  options.jdk = settings_->jdk;
  options.no_jdk = options.no_jdk && !options.jdk;
  options.main_classes = settings_->main_classes;
  options.library = settings_->library;
  options.timeout = settings_->timeout;
  options.library_code = settings_->library_code;
  options.application = settings_->application;
  options.model_files = settings_->models;
  options.max_time = settings_->max_time;
  options.max_memory = settings_->max_memory;
  options.explain = options.draw = false;
  return options;
}

void Loader::load(const Survey& now) {
  Paths sources = settings_->source_path;
  sources.insert(sources.end(), project_.sources.begin(), project_.sources.end());
  task_->beat("opening the classes");
  const auto opened =
      Snapshot::open(options_for(now), host_.make_locator(sources, now.inputs), current_.snapshot.get());
  if (current_.snapshot && survey() != now) {  // what was read may be half of two builds
    tried_->stamps.clear();
    return look();
  }
  if (!opened) {
    const auto& [message, help] = opened.error();
    return give_up(LoadState::kError, help.empty() ? message : message + "; " + help);
  }
  Snapshot& snapshot = **opened;
  snapshot.problems = project_.problems;
  for (const auto& input : now.empty_inputs) snapshot.problems.push_back(input.string() + ": there are no classes");
  std::vector<std::string> warnings;
  {
    const Lease lease(*opened, Lane::kHover, *task_);
    lease.analysis().ask({api::Question::Kind::kReachable});  // builds the graph, so that no hover has to
    warnings = lease.analysis().warnings();
  }
  warnings.resize(std::min(warnings.size(), kMostLoggedWarnings));
  if (std::exchange(logged_warnings_, warnings) != warnings) {
    for (const std::string& warning : warnings) client_.log(Severity::kWarning, warning);
  }
  loaded_stamps_ = now.stamps;

  std::unique_lock lock(mutex_);
  const Current replaced = std::exchange(current_, {*opened, ""});  // freed once nobody is waiting for that
  is_loading_ = false;
  obeyed_ = obeying_;
  lock.unlock();
  finished_.notify_all();
  announce(snapshot, now);
}

void Loader::announce(const Snapshot& snapshot, const Survey& survey) {
  const std::vector<std::string>& problems = snapshot.problems;
  std::string trouble;
  if (!problems.empty()) trouble = problems.front();
  if (problems.size() > 1) trouble += fmt::format(" (the log has {} more)", problems.size() - 1);
  if (std::exchange(announced_problems_, problems) != problems && !problems.empty()) {
    for (const std::string& problem : problems) client_.log(Severity::kWarning, problem);
    if (!client_.can.shows_results) client_.show(Severity::kWarning, reports::printable(trouble));
  }
  client_.set_status(LoadState::kReady, fmt::format("loaded {} and {}{}{}",
                                                    reports::counted(survey.inputs.size(), "class folder or jar",
                                                                     "class folders and jars"),
                                                    reports::counted(survey.libraries.size(), "library", "libraries"),
                                                    trouble.empty() ? "" : ", but ", trouble));
}

void Loader::give_up(LoadState state, const std::string& cause) {
  {
    const std::lock_guard lock(mutex_);
    current_.caveat = cause;
  }
  client_.set_status(state, cause);
}

}  // namespace jpta::ide
