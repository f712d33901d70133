#include "flow/callees.h"

#include <algorithm>
#include <tuple>

namespace jpta::flow {
namespace {

constexpr std::size_t kMostTargets = 8;

}  // namespace

Callees::Callees(const Program& program, Hierarchy& hierarchy) : program_(program), hierarchy_(hierarchy) {
  for (const Method* method : program.legend.modelled_methods) {
    if (method->owner->origin != Origin::kJdk) modelled_.insert(method);
  }
}

std::span<const Invocation> Callees::invocations(const Method& caller) const {
  const auto procedure = program_.legend.bytecode.find(&caller);
  if (procedure == program_.legend.bytecode.end()) return {};
  const auto found = program_.legend.invocations.find(procedure->second);
  return found == program_.legend.invocations.end() ? std::span<const Invocation>() : found->second;
}

const Invocation* Callees::invocation_at(const Method& caller, std::uint32_t offset) const {
  const std::span<const Invocation> all = invocations(caller);
  const auto found = std::ranges::lower_bound(all, offset, {}, &Invocation::offset);
  return found != all.end() && found->offset == offset ? &*found : nullptr;
}

bool Callees::is_followed(const Method& method) const {
  return method.owner->origin != Origin::kJdk && program_.legend.bytecode.contains(&method) &&
         !modelled_.contains(&method);
}

std::span<const Method* const> Callees::of(const Invocation& invocation) {
  if (invocation.gap != kNone) return {};
  if (invocation.selector != kNone) return targets_of(invocation.selector).methods;
  if (invocation.target == nullptr || !is_followed(*invocation.target)) return {};
  return {&invocation.target, 1};
}

bool Callees::is_overridable(const Invocation& invocation) {
  return invocation.selector != kNone && targets_of(invocation.selector).is_overridable;
}

// A lambda passes other arguments to its body than it gets. An interface's default method is what a proxy reports,
// and what a missing superclass may override.
bool Callees::runs_as_selected(const ObjectInfo& receiver, const Method* method) const {
  if (method == nullptr || !is_followed(*method) || receiver.kind == ObjectInfo::Kind::kLambda) return false;
  if (!method->owner->is(kInterface)) return true;
  const Class* type = hierarchy_.find(receiver.type);
  return type != nullptr && !type->is(kInterface) && type->missing_supertypes.empty();
}

const Callees::Targets& Callees::targets_of(SelectorId selector) {
  const auto [entry, is_new] = targets_.try_emplace(selector);
  Targets& targets = entry->second;
  if (!is_new) return targets;
  for (const auto& [type, method] : program_.legend.selected[selector]) {
    const IdRange<ObjectId> objects = program_.graph.objects_of(type);
    targets.is_overridable |= type == program_.graph.data().wild_type;
    if (objects.size() == 0) continue;
    const ObjectInfo& receiver = program_.legend.objects[*objects.begin()];
    const bool is_external = receiver.kind == ObjectInfo::Kind::kExternal;
    targets.is_overridable |= is_external;
    if (is_external && (method == nullptr || !is_followed(*method))) continue;
    if (!is_external && !runs_as_selected(receiver, method)) return targets = {};
    if (std::ranges::count(targets.methods, method) == 0) targets.methods.push_back(method);
    if (targets.methods.size() > kMostTargets) return targets = {};
  }
  std::ranges::sort(targets.methods, {}, [](const Method* m) { return std::tie(m->owner->name, m->descriptor); });
  return targets;
}

bool Callees::overrides_stack_traces() {
  if (!overrides_stack_traces_) {
    overrides_stack_traces_ = std::ranges::any_of(program_.legend.bytecode, [](const auto& entry) {
      return entry.first->name == "fillInStackTrace" && entry.first->owner->origin != Origin::kJdk;
    });
  }
  return *overrides_stack_traces_;
}

}  // namespace jpta::flow
