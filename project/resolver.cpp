#include "project/resolver.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "support/files.h"

namespace jpta {
namespace {

bool is_excluded(const Dependency& dependency, const std::vector<std::string>& exclusions) {
  return std::ranges::any_of(exclusions, [&](const std::string& pattern) {
    return pattern == dependency.module() || pattern == "*:*" || pattern == dependency.group + ":*" ||
           pattern == "*:" + dependency.artifact;
  });
}

bool is_passed_on(const Dependency& dependency) {
  const std::string& scope = dependency.scope;
  return dependency.optional != "true" && (scope.empty() || scope == "compile" || scope == "runtime");
}

}  // namespace

// False if a version that wins over this one was met before.
bool Resolver::choose(std::map<std::string, std::string>& versions, const Dependency& dependency) const {
  const auto [chosen, is_new] = versions.try_emplace(dependency.key(), dependency.version);
  if (!is_new && (mediation_ == Mediation::kNearest || !is_older(chosen->second, dependency.version))) return false;
  chosen->second = dependency.version;
  return true;
}

void Resolver::add(const std::vector<Dependency>& direct, const std::map<std::string, Dependency>& managed) {
  std::map<std::string, std::string> versions;
  for (std::deque<Dependency> queue(direct.begin(), direct.end()); !queue.empty(); queue.pop_front()) {
    Dependency& dependency = queue.front();
    if (repository_.is_module(dependency)) continue;  // it is part of the application, and is resolved in its turn
    const bool is_unversioned = dependency.version.empty();
    dependency.version = repository_.concrete_version(dependency);
    if (!choose(versions, dependency)) continue;
    if (is_unversioned && !dependency.version.empty()) {
      repository_.complain(fmt::format("the version of {} is not stated; the newest in the local caches, {}, is used",
                                       dependency.module(), dependency.version));
    }
    keep(dependency);
    const Pom* pom = dependency.system_path.empty() ? repository_.pom(dependency) : nullptr;
    if (pom == nullptr) continue;
    for (Dependency next : pom->dependencies) {
      if (!is_passed_on(next) || is_excluded(next, dependency.exclusions)) continue;
      next.exclusions.insert(next.exclusions.end(), dependency.exclusions.begin(), dependency.exclusions.end());
      if (const auto rule = managed.find(next.key()); rule != managed.end()) {
        if (!rule->second.version.empty()) next.version = rule->second.version;
        std::ranges::copy(rule->second.exclusions, std::back_inserter(next.exclusions));
      }
      queue.push_back(std::move(next));
    }
  }
}

void Resolver::add_alone(const Dependency& dependency) { keep(dependency); }

void Resolver::keep(const Dependency& dependency) {
  const auto [index, is_new] = index_by_key_.try_emplace(dependency.key(), kept_.size());
  if (is_new) kept_.push_back(dependency);
  Dependency& kept = kept_[index->second];
  if (mediation_ == Mediation::kNewest) {
    if (is_older(kept.version, dependency.version)) kept = dependency;
  } else if (kept.version != dependency.version) {
    repository_.complain(
        fmt::format("the modules need both {} and {}; the first is used", kept.name(), dependency.name()));
  }
}

Paths Resolver::jars() {
  Paths jars;
  for (const Dependency& dependency : kept_) {
    if (is_file(dependency.system_path)) {
      jars.emplace_back(dependency.system_path);
    } else if (const auto jar = repository_.jar(dependency)) {
      jars.push_back(*jar);
    } else if (const Pom* pom = repository_.pom(dependency);
               pom == nullptr || (pom->self.type != "pom" && dependency.type != "pom")) {
      repository_.complain(fmt::format("the dependency {} is not in the local caches", dependency.name()));
    }
  }
  return jars;
}

}  // namespace jpta
