#include "flow/callees.h"

#include <algorithm>
#include <tuple>

namespace jpta::flow {
namespace {

constexpr std::size_t kMostTargets = 8;

}  // namespace

Callees::Callees(const Program& program, Hierarchy& hierarchy, const ModelSet& models)
    : program_(program), hierarchy_(hierarchy), effects_(models) {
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

// A missing superclass may override an interface's default method.
bool Callees::runs_as_selected(const Selected& selected) const {
  return selected.how == Selected::How::kDirectly && is_followed(*selected.method) &&
         !(selected.has_missing_supertype && selected.method->owner->is(kInterface));
}

const Callees::Targets& Callees::targets_of(SelectorId selector) {
  const auto [entry, is_new] = targets_.try_emplace(selector);
  Targets& targets = entry->second;
  if (!is_new) return targets;
  for (TypeId type : receiver_types(program_, selector)) {
    const Selected selected = selected_for(program_, hierarchy_, selector, type);
    const Method* method = selected.method;
    targets.is_overridable |= selected.is_external;
    if (selected.how == Selected::How::kNothing) continue;
    if (selected.is_external && (method == nullptr || !is_followed(*method))) continue;
    if (!selected.is_external && !runs_as_selected(selected)) return targets = {};
    if (std::ranges::count(targets.methods, method) == 0) targets.methods.push_back(method);
    if (targets.methods.size() > kMostTargets) return targets = {};
  }
  std::ranges::sort(targets.methods, {}, [](const Method* m) { return std::tie(m->owner->name, m->descriptor); });
  return targets;
}

CallEffects Callees::effects_of(const Method& caller, const Statement& call) {
  const MemberRef ref = caller.owner->file->member(call.constant);
  const Method* method = hierarchy_.resolve_method(ref);
  if (method == nullptr || method->is(kStatic) != (call.op == Op::kInvokeStatic) || is_followed(*method)) return {};
  const Class* named = is_array(ref.owner) ? nullptr : hierarchy_.find(ref.owner);
  CallEffects effects = effects_.of(*method);
  if (named != method->owner && (named == nullptr || named->is(kFinal)))
    effects.complete_with(effects_.of(MemberRef{ref.owner, ref.name, ref.descriptor}));
  const bool is_exact = call.op != Op::kInvokeVirtual || named == nullptr || named->is(kFinal) || method->is(kFinal);
  if (is_exact || effects.says_nothing()) return effects;
  const Invocation* invocation = invocation_at(caller, call.offset);
  if (invocation == nullptr || invocation->gap != kNone || invocation->selector == kNone) return {};
  return shared_effects(invocation->selector, effects);
}

// Those of the declared method's effects that hold for every receiver in scope.
CallEffects Callees::shared_effects(SelectorId selector, CallEffects declared) {
  const auto [entry, is_new] = shared_effects_.try_emplace(selector, declared);
  if (!is_new) return entry->second;
  for (TypeId type : receiver_types(program_, selector)) {
    const Selected selected = selected_for(program_, hierarchy_, selector, type);
    if (selected.how == Selected::How::kNothing && !selected.is_external) continue;
    const bool is_known = (selected.how == Selected::How::kDirectly || selected.how == Selected::How::kAsDeclared) &&
                          !selected.is_external && !selected.has_missing_supertype && !is_followed(*selected.method);
    entry->second.keep_only(is_known ? effects_.of(*selected.method) : CallEffects());
  }
  return entry->second;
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
