// What all questions share, whichever graph answers them: the options, the classes, the clocks and the budget.
#pragma once

#include <chrono>
#include <memory>
#include <string_view>
#include <utility>

#include "cfl/context/context_solver.h"
#include "classfile/class_path.h"
#include "classfile/hierarchy.h"
#include "models/language/model_set.h"
#include "query/analysis.h"
#include "query/selectors/selectors.h"
#include "query/views/bounds.h"
#include "support/thread_pool.h"

namespace jpta::flow {
class SummaryCache;
}

namespace jpta::query {

// Adds its lifetime to a total, less what `apart` grows by meanwhile.
class Stopwatch {
 public:
  explicit Stopwatch(double& total, const double* apart = nullptr)
      : total_(total), apart_(apart), apart_at_start_(apart != nullptr ? *apart : 0) {}
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() {
    total_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    if (apart_ != nullptr) total_ -= *apart_ - apart_at_start_;
  }

 private:
  double& total_;
  const double* apart_;
  double apart_at_start_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct Workspace {
  Workspace(api::Options given, std::unique_ptr<ClassPath> opened)
      : options(std::move(given)),
        class_path(std::move(opened)),
        hierarchy(*class_path),
        selectors(hierarchy),
        threads(options.threads),
        bounds(options) {}

  void stop_at_bound(std::string_view activity) const {
    if (bounds.is_past(Bounds::kAnything)) {
      throw api::BoundReached(bounds.nearest() + " was reached while " + std::string(activity) + last_graph);
    }
  }
  void report(std::string_view activity) const {
    stop_at_bound(activity);
    if (options.progress) options.progress(activity);
  }
  bool is_watched() const { return options.progress || bounds.is_set(); }  // whether `report` does anything
  Stopwatch time_solving() { return Stopwatch(solve_seconds, &graph_seconds); }

  // Renews the steps and the time.
  void start_question(bool explain = false) {
    explains = explain || options.explain;
    budget = {options.budget.value_or(api::kDefaultBudget), [this] {
                report("matching calls with returns");
                return is_late() || bounds.is_past(Bounds::kRefining);
              }};
    question_start = std::chrono::steady_clock::now();
    graph_seconds_before_question = graph_seconds;
  }
  bool is_late() const {
    if (bounds.is_past(Bounds::kSearching)) return true;
    if (!options.timeout) return false;
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - question_start;
    return elapsed.count() - (graph_seconds - graph_seconds_before_question) >= *options.timeout;
  }

  api::Options options;
  std::unique_ptr<ClassPath> class_path;
  Hierarchy hierarchy;
  Selectors selectors;
  ThreadPool threads;
  std::shared_ptr<const ModelSet> users_models;  // with the built-in ones; null if there are only those
  Bounds bounds;
  bool has_given_up_libraries = false;            // near a bound
  std::string last_graph;                         // its size and its largest library, as the end of a sentence
  std::shared_ptr<flow::SummaryCache> summaries;  // shared with the analyses before and after a reload
  double load_seconds = 0, graph_seconds = 0, solve_seconds = 0;

  // Of the current question.
  bool explains = false;
  context::Budget budget{};  // what it has left
  std::chrono::steady_clock::time_point question_start;
  double graph_seconds_before_question = 0;
};

template <typename MethodOrField>
bool in_application(const MethodOrField* member) {
  return member != nullptr && member->owner->origin == Origin::kApplication;
}

}  // namespace jpta::query
