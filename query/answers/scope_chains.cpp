#include "query/answers/scope_chains.h"

#include <algorithm>

namespace jpta::query {

ScopeChains::ScopeChains(const Program& program)
    : graph_(program.graph),
      legend_(program.legend),
      is_followed_(graph_.data().tables.size(), false),
      arrivals_(legend_.procedures.size()) {
  sort_calls_without_caller();
  for (const std::vector<Arrival>* starts : {&roots_, &uncaused_}) {
    queue_.assign(starts->begin(), starts->end());
    search();
  }
  // In library mode, code is in scope even if nothing calls it.
  for (ProcedureId procedure : legend_.procedures.ids()) {
    enqueue({procedure, kNone, CallInfo::Role::kUnknownCaller});
    search();
  }
}

void ScopeChains::sort_calls_without_caller() {
  using Role = CallInfo::Role;
  for (CallId id : graph_.data().calls.ids()) {
    const Call& call = graph_.data().calls[id];
    if (call.caller != kNone) continue;
    const CallInfo& info = legend_.calls[id];
    const bool is_root =
        info.role == Role::kLauncher || info.role == Role::kUnknownCaller || info.role == Role::kFramework;
    const auto add = [&](ProcedureId target) {
      const ProcedureId cause = procedure_at(info.site);
      if (cause != kNone && cause != target) caused_by_[cause].push_back({target, cause, info.role, info.site});
      if (!is_root || cause == kNone || cause == target)
        (is_root ? roots_ : uncaused_).push_back({target, kNone, info.role});
    };
    if (call.target != kNone) {
      add(call.target);
    } else if (call.table != kNone) {
      for (const Dispatch& dispatch : graph_.data().tables[call.table]) {
        if (dispatch.target == kNone) continue;
        add(dispatch.target);
        if (!is_root && info.site.method == nullptr) add_callback(info, dispatch);
      }
    }
  }
}

void ScopeChains::add_callback(const CallInfo& info, const Dispatch& dispatch) {
  for (ObjectId object : graph_.objects_of(dispatch.type)) {
    const Site made_at = legend_.objects[object].site;
    const ProcedureId maker = procedure_at(made_at);
    if (maker != kNone) called_back_[maker].push_back({dispatch.target, maker, info.role, made_at});
  }
}

ProcedureId ScopeChains::procedure_at(Site site) const {
  const auto found = legend_.bytecode.find(site.method);
  return found != legend_.bytecode.end() ? found->second : ProcedureId{kNone};
}

void ScopeChains::search() {
  while (!queue_.empty() || !last_resorts_.empty()) {
    std::deque<Arrival>& source = queue_.empty() ? last_resorts_ : queue_;
    const Arrival arrival = source.front();
    source.pop_front();
    if (arrivals_[arrival.to].to != kNone) continue;
    arrivals_[arrival.to] = arrival;
    order_.push_back(arrival.to);
    for (CallId call : graph_.calls_in(arrival.to)) follow(call, arrival.to);
    if (const auto caused = caused_by_.find(arrival.to); caused != caused_by_.end()) {
      for (const Arrival& next : caused->second) enqueue(next);
    }
    if (const auto made = called_back_.find(arrival.to); made != called_back_.end()) {
      last_resorts_.insert(last_resorts_.end(), made->second.begin(), made->second.end());
    }
  }
}

void ScopeChains::follow(CallId id, ProcedureId from) {
  const Call& call = graph_.data().calls[id];
  const CallInfo& info = legend_.calls[id];
  if (call.target != kNone) return enqueue({call.target, from, info.role, info.site});
  if (call.table == kNone || is_followed_[call.table]) return;
  is_followed_[call.table] = true;
  for (const Dispatch& dispatch : graph_.data().tables[call.table]) {
    if (dispatch.target != kNone) enqueue({dispatch.target, from, info.role, info.site});
  }
}

// Glue is not shown, so it adds nothing to a chain's length.
void ScopeChains::enqueue(Arrival arrival) {
  if (arrivals_[arrival.to].to != kNone) return;
  if (legend_.procedures[arrival.to].method == nullptr) {
    queue_.push_front(arrival);
  } else {
    queue_.push_back(arrival);
  }
}

std::vector<ScopeChains::Link> ScopeChains::chain_to(ProcedureId last) const {
  std::vector<Link> chain;
  for (ProcedureId at = last; at != kNone; at = arrivals_[at].from) {
    const ProcedureInfo& info = legend_.procedures[at];
    const Arrival& arrival = arrivals_[at];
    const bool is_part_of_next = !chain.empty() && !info.is_bytecode && info.method == chain.back().method;
    if (info.method != nullptr && !is_part_of_next) {
      chain.push_back({info.method, info.is_bytecode, arrival.role, arrival.cause});
    } else if (!chain.empty()) {
      if (chain.back().role == CallInfo::Role::kCode) chain.back().role = arrival.role;
      if (arrival.cause.method != nullptr) chain.back().cause = arrival.cause;
    }
  }
  std::ranges::reverse(chain);
  if (!chain.empty()) chain.front().cause = {};
  return chain;
}

bool ScopeChains::may_call(const Invocation& invocation, const Method& method) const {
  if (invocation.target == &method) return true;
  if (invocation.selector == kNone || invocation.name != method.name) return false;
  return std::ranges::any_of(legend_.selected[invocation.selector],
                             [&](const auto& selection) { return selection.second == &method; });
}

// A model may be only edges in its callers, with no procedure of its own.
std::vector<ScopeChains::Link> ScopeChains::to(const Method& method) const {
  const ProcedureId own = procedure_at({&method});
  if (own != kNone) return arrivals_[own].to != kNone ? chain_to(own) : std::vector<Link>();
  for (ProcedureId procedure : order_) {
    const ProcedureInfo& info = legend_.procedures[procedure];
    if (info.method == &method) return chain_to(procedure);
    const auto invocations = legend_.invocations.find(procedure);
    if (invocations == legend_.invocations.end()) continue;
    for (const Invocation& invocation : invocations->second) {
      if (!may_call(invocation, method)) continue;
      std::vector<Link> chain = chain_to(procedure);
      chain.push_back({&method, false, CallInfo::Role::kCode, {info.method, invocation.offset}});
      return chain;
    }
  }
  return {};
}

}  // namespace jpta::query
