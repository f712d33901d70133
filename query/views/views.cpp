#include "query/views/views.h"

#include <algorithm>

namespace jpta::query {
namespace {

// Whether another graph could say no more of the method than this one.
bool accounts_for(const View& view, const Method& method) {
  if (view.procedure_of(method) != kNone || view.models(method)) return true;
  return !method.has_code() || !lower(method);
}

bool accounts_for_any(const View& view, const std::vector<const Method*>& methods) {
  return methods.empty() || std::ranges::any_of(methods, [&](auto* m) { return accounts_for(view, *m); });
}

}  // namespace

Views::Key Views::key_of(const Needs& needs) const {
  Key key{!summarises_jdk(workspace_.options, needs), {}, needs.lone_classes};
  for (const auto& [library, class_name] : needs.libraries) std::get<1>(key).push_back(library);
  return key;
}

View& Views::from_roots(const Needs& needs) {
  if (const auto found = from_roots_.find(key_of(needs)); found != from_roots_.end()) return *found->second;
  return *from_roots_.emplace(key_of(needs), std::make_unique<View>(workspace_, roots_, needs)).first->second;
}

View& Views::as_library(const Needs& needs) {
  if (roots_.library) return from_roots(needs);
  if (const auto found = as_library_.find(key_of(needs)); found != as_library_.end()) return *found->second;
  return *as_library_.emplace(key_of(needs), std::make_unique<View>(workspace_, library_roots(), needs)).first->second;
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

void Views::drop(std::unique_ptr<View>& view) {
  if (view) visited_in_dropped_views_.add(*view);
  view.reset();
}

View& Views::with_entries(const std::vector<const Method*>& entries, const Needs& needs) {
  if (entered_ && entered_at_ == std::pair(entries, key_of(needs))) return *entered_;
  drop(entered_);
  Roots roots = library_roots();
  roots.entries.insert(roots.entries.end(), entries.begin(), entries.end());
  entered_ = std::make_unique<View>(workspace_, std::move(roots), needs);
  entered_at_ = {entries, key_of(needs)};
  return *entered_;
}

// After a few such questions, one graph of the whole application is likely cheaper than one for each.
View& Views::of_own_code(const std::vector<const Method*>& methods) {
  constexpr std::size_t kMostViewsOfOwnCode = 8;
  if (as_library_.contains(key_of({})) || ++views_of_own_code_ > kMostViewsOfOwnCode) return as_library();
  drop(own_code_);
  own_code_ = std::make_unique<View>(workspace_, Roots{.entries = methods}, Needs(), methods);
  const bool has_all = std::ranges::all_of(methods, [&](auto* m) { return own_code_->procedure_of(*m) != kNone; });
  return has_all ? *own_code_ : as_library();
}

Needs Views::needs_for(const Class& type) {
  if (type.origin == Origin::kLibrary) return from_roots().needs_for(type);
  return {.jdk_code = type.origin == Origin::kJdk && is_summarised(type)};
}

Needs Views::needs_for(const Method& method) {
  if (in_application(&method) || !method.has_code()) return {};
  if (method.owner->origin == Origin::kJdk && is_summarised(*method.owner)) return {.jdk_code = true};
  return from_roots().needs_for(method);
}

Views::Choice Views::choose(std::span<const std::vector<const Method*>> operands, Needs needs) {
  for (const auto& methods : operands) {
    for (const Method* method : methods) {
      if (!needs.lone_classes.contains(method->owner->name)) needs.add(needs_for(*method));
    }
  }
  View& rooted = from_roots(needs);
  bool is_reachable = true;
  std::vector<const Method*> entries;
  for (const auto& methods : operands) {
    if (accounts_for_any(rooted, methods)) continue;
    is_reachable = false;
    for (const Method* method : methods) {
      if (in_application(method) || std::ranges::find(entries, method) != entries.end()) continue;
      entries.push_back(method);
      // A library that the roots hardly use may be too large to analyse from here.
      const LibraryId library = rooted.treatments().id_of(*method->owner);
      if (library == kNone || needs.lone_classes.contains(method->owner->name)) continue;
      needs.libraries.emplace(library, method->owner->name);
    }
  }
  if (is_reachable) return {&rooted, true};
  return {entries.empty() ? &as_library(needs) : &with_entries(entries, needs), false};
}

Views::Choice Views::choose_for_local(std::span<const std::vector<const Method*>> operands) {
  const api::Options& options = workspace_.options;
  const bool is_demand_driven = options.solver == api::SolverKind::kCfl && options.scope == api::Scope::kRta;
  if (!is_demand_driven || !summarises_jdk(options, {})) return choose(operands);
  std::vector<const Method*> enough;
  for (const auto& methods : operands) enough.insert(enough.end(), methods.begin(), methods.end());
  if (principal() == nullptr) {
    partial_ = std::make_unique<View>(workspace_, roots_, Needs(), enough);
    if (!partial_->program().is_whole) return {partial_.get(), true};
    from_roots_.emplace(key_of({}), std::move(partial_));
  }
  View& rooted = from_roots();
  if (std::ranges::all_of(operands, [&](const auto& methods) { return accounts_for_any(rooted, methods); })) {
    return {&rooted, true};
  }
  return {roots_.library ? &rooted : &of_own_code(enough), false};
}

const View* Views::principal() const {
  return from_roots_.empty() ? partial_.get() : from_roots_.begin()->second.get();
}

void Views::Visited::add(const View& view) {
  nodes += view.ladder().visited_nodes();
  points += view.ladder().visited_points();
  summaries += view.summarised_methods();
}

Views::Visited Views::visited() const {
  Visited count = visited_in_dropped_views_;
  for (const ByNeeds* kept : {&from_roots_, &as_library_}) {
    for (const auto& [key, view] : *kept) count.add(*view);
  }
  for (const auto* view : {&entered_, &partial_, &own_code_}) {
    if (*view) count.add(**view);
  }
  return count;
}

}  // namespace jpta::query
