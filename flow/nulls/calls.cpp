#include "flow/nulls/calls.h"

#include <algorithm>

#include "pag/solving/callers.h"
#include "support/sorting.h"

namespace jpta::flow {

NodeId NullCalls::node_of(const Method& method, ValueId value) const {
  const auto procedure = program_.legend.bytecode.find(&method);
  if (procedure == program_.legend.bytecode.end()) return kNone;
  return program_.legend.procedures[procedure->second].node_of(value);
}

const NullCalls::Targets& NullCalls::targets_of(const Method& caller, const NullBody::Call& call) {
  const Invocation* found = callees_.invocation_at(caller, call.offset);
  const Invocation invocation = found != nullptr ? *found : Invocation{};
  const bool knows_receivers = solver_ != nullptr && invocation.receiver != kNone;
  const SetId receivers = knows_receivers ? solver_->points_to(invocation.receiver) : kEmptySet;
  const auto [entry, is_new] = targets_.try_emplace({invocation.target, invocation.selector, receivers});
  Targets& targets = entry->second;
  if (!is_new) return targets;
  if (invocation.selector == kNone) {
    add_target(invocation.target, targets);
    return targets;
  }
  std::vector<TypeId> types;
  if (receivers == kEmptySet) {
    types = receiver_types(program_, invocation.selector);
  } else {
    for (ObjectId object : solver_->sets().objects(receivers)) {
      types.push_back(program_.graph.data().objects[object].type);
    }
  }
  sort_unique(types);
  targets.has_unseen = types.empty() || invocation.gap != kNone;
  for (TypeId type : types) add_receiver(invocation.selector, type, targets);
  return targets;
}

void NullCalls::add_target(const Method* method, Targets& targets) const {
  if (method == nullptr || !callees_.is_followed(*method)) {
    targets.has_unseen |= method == nullptr || !callees_.effects().of(*method).has(CallEffect::kNeverNull);
  } else if (std::ranges::count(targets.methods, method) == 0) {
    targets.methods.push_back(method);
  }
}

void NullCalls::add_receiver(SelectorId selector, TypeId type, Targets& targets) const {
  using How = Selected::How;
  const Selected selected = selected_for(program_, hierarchy_, selector, type);
  targets.has_unseen |= selected.is_wild;
  if (selected.is_wild || selected.how == How::kNothing) return;
  if (selected.how == How::kLambdaBody && callees_.is_followed(*selected.method)) {
    return targets.lambdas.push_back(selected.method);
  }
  if (selected.how != How::kDirectly && selected.how != How::kAsDeclared) return add_target(nullptr, targets);
  targets.has_unseen |= (selected.may_be_subclass && is_exported(*selected.method)) || selected.has_missing_supertype;
  targets.has_unseen |= selected.how == How::kAsDeclared && callees_.is_followed(*selected.method);
  add_target(selected.method, targets);
}

const std::vector<CallId>& NullCalls::calls_of(const Method& callee) {
  if (const auto known = calls_.find(&callee); known != calls_.end()) return known->second;
  const ProcedureId procedure = program_.legend.bytecode.at(&callee);
  std::vector<CallId> calls;
  if (solver_ != nullptr) calls = solver_->callers(procedure);
  if (calls.empty()) calls = possible_calls(program_.graph, procedure);
  return calls_.emplace(&callee, std::move(calls)).first->second;
}

const Method* NullCalls::code_behind(CallId call) const {
  const Site site = program_.legend.calls[call].site;
  return site.offset != Site::kNoOffset && program_.legend.bytecode.contains(site.method) ? site.method : nullptr;
}

// The calls that a model makes are placed at the instruction that it stands for, but have other operands.
const NullBody::Call* NullCalls::instruction_behind(CallId id, const NullBody& caller, const Method& callee) const {
  const Site site = program_.legend.calls[id].site;
  const NullBody::Call* call = caller.call_at(site.offset);
  if (call == nullptr || call->ref.name != callee.name || call->ref.descriptor != callee.descriptor) return nullptr;
  if (call->makes_lambda) return is_lambda_body(callee) ? call : nullptr;
  const auto is_same = [&](ValueId value, NodeId node) { return node_of(*site.method, value) == node; };
  return std::ranges::equal(call->operands, program_.graph.data().calls[id].arguments, is_same) ? call : nullptr;
}

// If a row stands for `main`, the calls in its script have the role too, but may be repeated.
bool NullCalls::is_launch(CallId id) const {
  const CallInfo& call = program_.legend.calls[id];
  return call.role == CallInfo::Role::kLauncher && !call.in_loop;
}

}  // namespace jpta::flow
