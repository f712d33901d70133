#include "query/views/views.h"

#include <algorithm>

namespace jpta::query {
namespace {

// Whether another graph could say no more of the method than this one.
bool accounts_for(const View& view, const Method& method) {
  if (view.procedure_of(method) != kNone || view.models(method)) return true;
  return !method.has_code() || !lower(method);
}

}  // namespace

bool Views::summarises(bool needs_jdk_code) const {
  return !needs_jdk_code && workspace_.options.jdk_code == api::JdkCode::kSummarised;
}

View& Views::from_roots(bool needs_jdk_code) {
  const bool summarise = summarises(needs_jdk_code);
  std::unique_ptr<View>& view = summarise ? from_roots_.summarised : from_roots_.full;
  if (!view) view = std::make_unique<View>(workspace_, roots_, summarise);
  return *view;
}

View& Views::as_library(bool needs_jdk_code) {
  if (roots_.library) return from_roots(needs_jdk_code);
  const bool summarise = summarises(needs_jdk_code);
  std::unique_ptr<View>& view = summarise ? as_library_.summarised : as_library_.full;
  if (!view) view = std::make_unique<View>(workspace_, library_roots(), summarise);
  return *view;
}

// Library mode has all of the application in scope already, so only roots outside it are kept.
Roots Views::library_roots() const {
  if (roots_.library) return roots_;
  Roots roots = roots_;
  roots.library = true;
  std::erase_if(roots.mains, [](const auto& launch) { return in_application(launch.second); });
  std::erase_if(roots.entries, in_application<Method>);
  return roots;
}

View& Views::with_entries(const std::vector<const Method*>& entries, bool needs_jdk_code) {
  const bool summarise = summarises(needs_jdk_code);
  if (entered_ && entered_at_ == entries && entered_->summarises_jdk() == summarise) return *entered_;
  if (entered_) visited_in_dropped_views_.add(*entered_);
  entered_.reset();
  Roots roots = library_roots();
  roots.entries.insert(roots.entries.end(), entries.begin(), entries.end());
  entered_ = std::make_unique<View>(workspace_, std::move(roots), summarise);
  entered_at_ = entries;
  return *entered_;
}

bool Views::hides_code_of(const Method& method) {
  if (method.owner->origin != Origin::kJdk || !method.has_code()) return false;
  return is_summarised(*method.owner) || from_roots().models(method);
}

Views::Choice Views::choose(std::span<const std::vector<const Method*>> operands, bool needs_jdk_code) {
  for (const auto& methods : operands) {
    needs_jdk_code = needs_jdk_code || std::ranges::any_of(methods, [&](auto* m) { return hides_code_of(*m); });
  }
  View& rooted = from_roots(needs_jdk_code);
  bool is_reachable = true;
  std::vector<const Method*> entries;
  for (const auto& methods : operands) {
    if (methods.empty() || std::ranges::any_of(methods, [&](auto* m) { return accounts_for(rooted, *m); })) continue;
    is_reachable = false;
    for (const Method* method : methods) {
      if (!in_application(method) && std::ranges::find(entries, method) == entries.end()) entries.push_back(method);
    }
  }
  if (is_reachable) return {&rooted, true};
  return {entries.empty() ? &as_library(needs_jdk_code) : &with_entries(entries, needs_jdk_code), false};
}

Views::Choice Views::choose_for_local(std::span<const std::vector<const Method*>> operands) {
  const api::Options& options = workspace_.options;
  const bool is_demand_driven = options.solver == api::SolverKind::kCfl && options.scope == api::Scope::kRta;
  if (principal() != nullptr || !is_demand_driven || !summarises(false)) return choose(operands);
  std::vector<const Method*> enough;
  for (const auto& methods : operands) enough.insert(enough.end(), methods.begin(), methods.end());
  partial_ = std::make_unique<View>(workspace_, roots_, /*summarise_jdk=*/true, std::move(enough));
  if (!partial_->program().is_whole) return {partial_.get(), true};
  from_roots_.summarised = std::move(partial_);
  return choose(operands);
}

const View* Views::principal() const {
  if (from_roots_.summarised) return from_roots_.summarised.get();
  return from_roots_.full ? from_roots_.full.get() : partial_.get();
}

void Views::Visited::add(const View& view) {
  nodes += view.ladder().visited_nodes();
  points += view.ladder().visited_points();
  summaries += view.summarised_methods();
}

Views::Visited Views::visited() const {
  Visited count = visited_in_dropped_views_;
  for (const auto* view :
       {&from_roots_.summarised, &from_roots_.full, &as_library_.summarised, &as_library_.full, &entered_, &partial_}) {
    if (*view) count.add(**view);
  }
  return count;
}

}  // namespace jpta::query
