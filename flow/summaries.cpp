#include "flow/summaries.h"

#include <set>
#include <utility>

#include "pag/solving/components.h"

namespace jpta::flow {
namespace {

// A recursive method whose summary changes more often is taken to do anything, which is a fixed point.
constexpr int kMostChanges = 6;

// The sets of assumptions worth a case, the strongest first: that all the pairs differ, then each pair by itself.
std::vector<std::vector<Assumption>> partitions_of(const std::vector<Assumption>& undecided) {
  std::vector<std::vector<Assumption>> partitions;
  if (!undecided.empty()) partitions.push_back(undecided);
  for (const Assumption& apart : undecided) {
    partitions.push_back({{apart.first, apart.second, /*are_same=*/true}});
    if (undecided.size() > 1) partitions.push_back({apart});
  }
  return partitions;
}

}  // namespace

std::optional<SummaryCache::Entry> SummaryCache::find(Name method) const {
  const std::lock_guard lock(mutex_);
  const auto found = entries_.find(method);
  return found == entries_.end() ? std::nullopt : std::optional(found->second);
}

void SummaryCache::keep(Entry entry) {
  const std::lock_guard lock(mutex_);
  const Name method = entry.routine->name;
  entries_[method] = std::move(entry);
}

Summaries::Summaries(const Program& program, Hierarchy& hierarchy, const ModelSet& models, SummaryCache& cache,
                     std::size_t partitions, Heartbeat heartbeat)
    : routines_(program, hierarchy, models, cache.names()),
      cache_(cache),
      partitions_(partitions),
      heartbeat_(heartbeat ? std::move(heartbeat) : [] {}) {}

const Summary& Summaries::of(Name method) {
  if (!done_.contains(method)) {
    for (const Module& module : modules_below(method)) {
      if (!reuse(module)) compute(module);
    }
  }
  return *done_.at(method);
}

// Those that are not done yet, callees first.
std::vector<Summaries::Module> Summaries::modules_below(Name method) {
  std::vector<Name> methods = {method};
  absl::flat_hash_map<Name, std::uint32_t> number = {{method, 0}};
  std::vector<Arc> arcs;
  for (std::uint32_t caller = 0; caller < methods.size(); ++caller) {
    heartbeat_();
    for (Name callee : routines_.of(methods[caller])->callees) {
      if (done_.contains(callee)) continue;
      const auto [entry, is_new] = number.try_emplace(callee, methods.size());
      if (is_new) methods.push_back(callee);
      arcs.emplace_back(entry->second, caller);
    }
  }
  const std::vector<std::uint32_t> component = topological_components(methods.size(), arcs);
  std::vector<Module> modules(std::ranges::max(component) + 1);
  for (std::size_t i = 0; i < methods.size(); ++i) modules[component[i]].push_back(methods[i]);
  for (Module& module : modules) std::ranges::sort(module);
  return modules;
}

std::vector<std::shared_ptr<const Summary>> Summaries::callees_of(const Routine& routine, const Results& module) const {
  std::vector<std::shared_ptr<const Summary>> callees;
  for (Name callee : routine.callees) callees.push_back((module.contains(callee) ? module : done_).at(callee));
  return callees;
}

bool Summaries::reuse(const Module& module) {
  std::vector<SummaryCache::Entry> entries;
  Results results;
  for (Name method : module) {
    std::optional<SummaryCache::Entry> entry = cache_.find(method);
    if (!entry || entry->module_size != module.size() || entry->partitions != partitions_ ||
        *entry->routine != *routines_.of(method)) {
      return false;
    }
    results[method] = entry->summary;
    entries.push_back(std::move(*entry));
  }
  const auto is_current = [&](const auto& entry) { return entry.callees == callees_of(*entry.routine, results); };
  if (!std::ranges::all_of(entries, is_current)) return false;
  done_.merge(results);
  return true;
}

void Summaries::compute(const Module& module) {
  const Routine& first = *routines_.of(module.front());
  const bool is_recursive = module.size() > 1 || std::ranges::binary_search(first.callees, first.name);
  Results results =
      is_recursive ? fixed_point(module) : Results{{first.name, std::make_shared<Summary>(with_cases(first))}};
  for (Name method : module) {
    // Callers know a summary by its address, so an edit that leaves it as it was goes no further.
    const std::optional<SummaryCache::Entry> old = cache_.find(method);
    if (old && *old->summary == *results[method]) results[method] = old->summary;
  }
  for (Name method : module) {
    const std::shared_ptr<const Routine>& routine = routines_.of(method);
    cache_.keep({routine, callees_of(*routine, results), module.size(), partitions_, results[method]});
  }
  done_.merge(results);
  computed_ += module.size();
}

Surroundings Summaries::surroundings(const Results& module) const {
  return {[this, &module](const Operation& /*call*/, Name target) {
    return (module.contains(target) ? module : done_).at(target).get();
  }};
}

Summaries::Results Summaries::fixed_point(const Module& module) {
  Results results;
  absl::flat_hash_map<Name, std::vector<Name>> callers;
  absl::flat_hash_map<Name, int> changes;
  for (Name method : module) {
    results[method] = std::make_shared<Summary>(Summary{{Case{}}});
    for (Name callee : routines_.of(method)->callees) callers[callee].push_back(method);
  }
  const Surroundings around = surroundings(results);
  for (std::set<Name> stale(module.begin(), module.end()); !stale.empty();) {
    for (Name method : module) {
      if (stale.erase(method) == 0 || changes[method] > kMostChanges) continue;
      heartbeat_();
      const Routine& routine = *routines_.of(method);
      Interpreter interpreter(routine, around);
      Effect effect = interpreter.run() ? interpreter.effect() : unknown_effect(routine);
      if (effect == results[method]->cases.front().effect) continue;
      if (++changes[method] > kMostChanges) effect = unknown_effect(routine);
      results[method] = std::make_shared<Summary>(Summary{{{{}, std::move(effect)}}});
      stale.insert(callers[method].begin(), callers[method].end());
    }
  }
  return results;
}

Summary Summaries::with_cases(const Routine& routine) {
  heartbeat_();
  const Results alone;
  const Surroundings around = surroundings(alone);
  Interpreter unconditional(routine, around);
  if (!unconditional.run()) return {{{{}, unknown_effect(routine)}}};
  Summary summary{{{{}, unconditional.effect()}}};
  for (std::vector<Assumption>& assumptions : partitions_of(unconditional.undecided())) {
    if (summary.cases.size() >= partitions_) break;
    Interpreter conditional(routine, around, assumptions);
    if (!conditional.run()) continue;
    Effect effect = conditional.effect();
    if (effect != summary.cases.front().effect) {
      summary.cases.push_back({std::move(assumptions), std::move(effect)});
    } else if (summary.cases.size() == 1) {
      break;  // if it changes nothing that all the pairs differ, no other case will
    }
  }
  return summary;
}

}  // namespace jpta::flow
