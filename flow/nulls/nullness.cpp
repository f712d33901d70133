#include "flow/nulls/nullness.h"

#include <algorithm>
#include <utility>

namespace jpta::flow {
namespace {

constexpr std::size_t kLongestNullPath = 200;
constexpr std::size_t kCellsPerHeartbeat = 1024;
constexpr std::size_t kMostTargetsOfFinding = 8;  // more say that the receivers of many callers have been mixed
constexpr NullDoubt kMutedLiteral{"a null may get here, but past a test, from a reset, or by an unlikely call"};

}  // namespace

Nullness::Verdict Nullness::of(const Method& method, const NullUse& use) {
  if (use.guard == NullUse::Guard::kProved) return {};
  Leads leads;
  bool is_finished = true;
  for (std::size_t known = SIZE_MAX; is_finished && known != cells_.size();) {
    is_finished = solve();
    known = cells_.size();
    leads = from_any_caller(method, of_use(method, use));
  }
  if (const Lead* literal = leads.find(Lead::Kind::kLiteral)) {
    return {Verdict::Kind::kNull, {}, trails_.steps(literal->trail, kLongestNullPath)};
  }
  if (methods_.size() > most_methods_) {
    return {Verdict::Kind::kUnknown, {"it depends on too many methods for a quick answer"}};
  }
  const Lead* doubt = leads.find(Lead::Kind::kDoubt);
  return doubt != nullptr ? Verdict{Verdict::Kind::kUnknown, doubt->doubt} : Verdict{};
}

const Leads& Nullness::read(Subject subject, const Member& member, std::uint32_t index) {
  const auto [entry, is_new] = cell_ids_.try_emplace({subject, &member, index}, id_at<CellId>(cells_.size()));
  if (is_new) {
    cells_.push_back({.subject = subject, .index = index, .member = &member});
    queue_.push_back(entry->second);
  }
  Cell& cell = cells_[index_of(entry->second)];
  if (reader_ != kNone && reads_.insert(pair_key(reader_, entry->second)).second) cell.readers.push_back(reader_);
  return cell.leads;
}

bool Nullness::solve() {
  for (std::size_t count = 1; !queue_.empty() && methods_.size() <= most_methods_; ++count) {
    if (heartbeat_ && count % kCellsPerHeartbeat == 0) heartbeat_();
    reader_ = queue_.front();
    queue_.pop_front();
    Cell& cell = cells_[index_of(reader_)];
    cell.is_queued = false;
    // Nothing is worse than a literal, except in a field, where each base counts.
    const Lead* literal = cell.leads.find(Lead::Kind::kLiteral);
    if (cell.subject != Subject::kField && literal != nullptr && !literal->is_far) continue;
    bool has_changed = false;
    for (const Lead& lead : evaluate(cell)) has_changed |= cell.leads.add(lead);
    if (!has_changed) continue;
    for (CellId reader : cell.readers) {
      if (!std::exchange(cells_[index_of(reader)].is_queued, true)) queue_.push_back(reader);
    }
  }
  reader_ = kNone;
  return queue_.empty();
}

Leads Nullness::evaluate(const Cell& cell) {
  if (cell.subject == Subject::kField) return of_field(static_cast<const Field&>(*cell.member));
  const auto& method = static_cast<const Method&>(*cell.member);
  if (cell.subject == Subject::kValue) return of_value(method, id_at<ValueId>(cell.index));
  return cell.subject == Subject::kResult ? of_result(method) : of_parameter(method, cell.index);
}

// One evaluation may want thousands of methods. Past the limit they are as if unreadable, and the solver then stops.
const NullBody* Nullness::body_of(const Method& method) {
  if (methods_.size() <= most_methods_) methods_.insert(&method);
  return methods_.size() <= most_methods_ || methods_.contains(&method) ? world_.bodies.of(method) : nullptr;
}

// A literal gets its step at the first instruction that takes it, which a join is not.
Leads Nullness::of_use(const Method& method, const NullUse& use, bool is_operand) {
  Leads own, used;
  if (use.guard == NullUse::Guard::kProved) return used;
  if (use.value == kNone) own.add({.kind = Lead::Kind::kLiteral});
  if (use.value != kNone)
    pass(read(Subject::kValue, method, index_of(use.value)), {.is_muted = use.guard == NullUse::Guard::kTested}, own);
  for (Lead lead : own) {
    if (is_operand && lead.kind == Lead::Kind::kLiteral && lead.trail == kNone) {
      lead.trail = trails_.of({NullStep::Kind::kLiteral, use.offset, use.depth, &method});
    }
    used.add(lead);
  }
  return used;
}

// Adds the leads as they are after the trail of `way`, which may mute them.
void Nullness::pass(const Leads& from, const Lead& way, Leads& to) {
  for (Lead lead : from) {
    if (way.is_muted && lead.kind == Lead::Kind::kLiteral) {
      lead = {.doubt = kMutedLiteral};
    } else if (lead.kind != Lead::Kind::kDoubt) {
      lead.is_muted |= way.is_muted;
      if (!lead.is_muted) lead.trail = trails_.join(lead.trail, way.trail);
    }
    to.add(lead);
  }
}

Leads Nullness::from_any_caller(const Method& method, const Leads& leads) {
  Leads closed;
  for (const Lead& lead : leads) {
    if (lead.kind == Lead::Kind::kParameter) {
      pass(read(Subject::kParameter, method, lead.parameter), lead, closed);
    } else if (lead.kind == Lead::Kind::kField) {
      pass(stored_in(*lead.field, lead.base, lead.site), lead, closed);
    } else {
      closed.add(lead);
    }
  }
  return closed;
}

Leads Nullness::of_value(const Method& method, ValueId value) {
  const NullBody& body = *world_.bodies.of(method);
  const NullDefinition& definition = body.values[value];
  Leads leads;
  switch (definition.kind) {
    case NullDefinition::Kind::kObject:
      break;
    case NullDefinition::Kind::kOpaque:
      leads.doubt({"it comes from a field or a constant whose code is not analysed"});
      break;
    case NullDefinition::Kind::kParameter:
      leads.add({.kind = Lead::Kind::kParameter, .parameter = static_cast<std::uint16_t>(definition.index)});
      break;
    case NullDefinition::Kind::kJoin:
      for (const NullUse& input : definition.inputs) pass(of_use(method, input, /*is_operand=*/false), {}, leads);
      break;
    case NullDefinition::Kind::kCall:
      if (const NullBody::Call* call = body.call_at(definition.offset)) return of_call(method, *call);
      break;  // it is never reached
    case NullDefinition::Kind::kElement:
      leads.doubt({"the elements of an array start as null"});
      add_own_stores(method, definition, leads);
      break;
    case NullDefinition::Kind::kField:
      return of_load(method, value);
  }
  return leads;
}

Leads Nullness::of_call(const Method& method, const NullBody::Call& call) {
  const NullCalls::Targets& targets = world_.calls.targets_of(method, call);
  Leads leads;
  if (targets.has_unseen) {
    const Method* named = world_.bodies.hierarchy().resolve_method(call.ref);
    leads.doubt({named != nullptr ? "may return null from code that is not analysed" : "a missing method returns it",
                 nullptr, named});
  }
  for (const Method* target : targets.methods) add_result({&method, &call}, *target, /*is_direct=*/true, leads);
  for (const Method* target : targets.lambdas) add_result({&method, &call}, *target, /*is_direct=*/false, leads);
  if (targets.methods.size() + targets.lambdas.size() <= kMostTargetsOfFinding) return leads;
  Leads muted;
  pass(leads, {.is_muted = true}, muted);
  return muted;
}

void Nullness::add_result(const Caller& caller, const Method& callee, bool is_direct, Leads& leads) {
  const Leads& result = read(Subject::kResult, callee);
  for (Lead lead : is_direct ? result : from_any_caller(callee, result)) {
    if (lead.kind == Lead::Kind::kParameter) {
      lead.trail = trails_.join(way_in(caller, callee, lead.parameter).trail, lead.trail);
      pass(of_use(*caller.method, caller.call->arguments[lead.parameter]), lead, leads);
    } else if (lead.kind == Lead::Kind::kField) {
      const NodeId base = world_.calls.node_of(*caller.method, caller.call->operands[lead.parameter]);
      pass(stored_in(*lead.field, base, {caller.method, caller.call->offset}), lead, leads);
    } else {
      leads.add(lead);
    }
  }
}

Leads Nullness::of_result(const Method& method) {
  Leads leads;
  const NullBody* body = body_of(method);
  if (body == nullptr) {
    leads.doubt({"was not read", nullptr, &method});
    return leads;
  }
  for (const NullUse& returned : body->returns) {
    if (returned.guard == NullUse::Guard::kProved) continue;
    const TrailId step = trails_.of({NullStep::Kind::kReturn, returned.offset, 0, &method, &method});
    pass(of_use(method, returned), {.trail = step}, leads);
  }
  return leads;
}

Leads Nullness::of_parameter(const Method& method, std::uint32_t index) {
  Leads leads;
  for (const Caller& caller : callers_of(method, index)) {
    if (caller.call == nullptr) {
      leads.doubt({"may be passed null by code that is not analysed", nullptr, &method});
    } else if (const NullUse& argument = caller.call->arguments[index]; argument.guard != NullUse::Guard::kProved) {
      const Leads passed = from_any_caller(*caller.method, of_use(*caller.method, argument));
      pass(passed, passed.find(Lead::Kind::kLiteral) != nullptr ? way_in(caller, method, index) : Lead{}, leads);
    }
  }
  return leads;
}

std::vector<Nullness::Caller> Nullness::callers_of(const Method& callee, std::uint32_t last_parameter) {
  const std::vector<CallId>& calls = world_.calls.calls_of(callee);
  std::vector<Caller> callers(calls.empty() ? 1 : 0);
  for (CallId id : calls) {
    if (world_.calls.is_launch(id)) continue;
    const Method* method = world_.calls.code_behind(id);
    const NullBody* body = method != nullptr ? body_of(*method) : nullptr;
    const NullBody::Call* call = body != nullptr ? world_.calls.instruction_behind(id, *body, callee) : nullptr;
    callers.push_back({method, call != nullptr && last_parameter < call->arguments.size() ? call : nullptr});
  }
  return callers;
}

Lead Nullness::way_in(const Caller& caller, const Method& callee, std::uint32_t index) {
  const auto kind = caller.call->makes_lambda ? NullStep::Kind::kCapture : NullStep::Kind::kArgument;
  return {.trail = trails_.of({kind, caller.call->offset, static_cast<std::uint16_t>(index), caller.method, &callee})};
}

}  // namespace jpta::flow
