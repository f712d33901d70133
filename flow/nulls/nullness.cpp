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
  NullCauses causes;
  bool is_finished = true;
  for (std::size_t known = SIZE_MAX; is_finished && known != cells_.size();) {
    is_finished = solve();
    known = cells_.size();
    causes = from_any_caller(method, of_use(method, use));
  }
  if (const NullCause* literal = causes.find(NullCause::Kind::kLiteral)) {
    return {Verdict::Kind::kNull, {}, trails_.steps(literal->trail, kLongestNullPath)};
  }
  if (methods_.size() > most_methods_) {
    return {Verdict::Kind::kUnknown, {"it depends on too many methods for a quick answer"}};
  }
  const NullCause* doubt = causes.find(NullCause::Kind::kDoubt);
  return doubt != nullptr ? Verdict{Verdict::Kind::kUnknown, doubt->doubt} : Verdict{};
}

const NullCauses& Nullness::read(Subject subject, const Member& member, std::uint32_t index) {
  const auto [entry, is_new] = cell_ids_.try_emplace({subject, &member, index}, id_at<CellId>(cells_.size()));
  if (is_new) {
    cells_.push_back({.subject = subject, .index = index, .member = &member});
    queue_.push_back(entry->second);
  }
  Cell& cell = cells_[index_of(entry->second)];
  if (reader_ != kNone && reads_.insert(pair_key(reader_, entry->second)).second) cell.readers.push_back(reader_);
  return cell.causes;
}

bool Nullness::solve() {
  for (std::size_t count = 1; !queue_.empty() && methods_.size() <= most_methods_; ++count) {
    if (heartbeat_ && count % kCellsPerHeartbeat == 0) heartbeat_();
    reader_ = queue_.front();
    queue_.pop_front();
    Cell& cell = cells_[index_of(reader_)];
    cell.is_queued = false;
    // Nothing is worse than a literal, except in a field, where each base counts.
    const NullCause* literal = cell.causes.find(NullCause::Kind::kLiteral);
    if (cell.subject != Subject::kField && literal != nullptr && !literal->is_far) continue;
    bool has_changed = false;
    for (const NullCause& cause : evaluate(cell)) has_changed |= cell.causes.add(cause);
    if (!has_changed) continue;
    for (CellId reader : cell.readers) {
      if (!std::exchange(cells_[index_of(reader)].is_queued, true)) queue_.push_back(reader);
    }
  }
  reader_ = kNone;
  return queue_.empty();
}

NullCauses Nullness::evaluate(const Cell& cell) {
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
NullCauses Nullness::of_use(const Method& method, const NullUse& use, bool is_operand) {
  NullCauses own, used;
  if (use.guard == NullUse::Guard::kProved) return used;
  if (use.value == kNone) own.add({.kind = NullCause::Kind::kLiteral});
  if (use.value != kNone)
    pass(read(Subject::kValue, method, index_of(use.value)), {.is_muted = use.guard == NullUse::Guard::kTested}, own);
  for (NullCause cause : own) {
    if (is_operand && cause.kind == NullCause::Kind::kLiteral && cause.trail == kNone) {
      cause.trail = trails_.of({NullStep::Kind::kLiteral, use.offset, use.depth, &method});
    }
    used.add(cause);
  }
  return used;
}

// Adds the causes as they are after the trail of `way`, which may mute them.
void Nullness::pass(const NullCauses& from, const NullCause& way, NullCauses& to) {
  for (NullCause cause : from) {
    if (way.is_muted && cause.kind == NullCause::Kind::kLiteral) {
      cause = {.doubt = kMutedLiteral};
    } else if (cause.kind != NullCause::Kind::kDoubt) {
      cause.is_muted |= way.is_muted;
      if (!cause.is_muted) cause.trail = trails_.join(cause.trail, way.trail);
    }
    to.add(cause);
  }
}

NullCauses Nullness::from_any_caller(const Method& method, const NullCauses& causes) {
  NullCauses closed;
  for (const NullCause& cause : causes) {
    if (cause.kind == NullCause::Kind::kParameter) {
      pass(read(Subject::kParameter, method, cause.parameter), cause, closed);
    } else if (cause.kind == NullCause::Kind::kField) {
      pass(stored_in(*cause.field, cause.base, cause.site), cause, closed);
    } else {
      closed.add(cause);
    }
  }
  return closed;
}

NullCauses Nullness::of_value(const Method& method, ValueId value) {
  const NullBody& body = *world_.bodies.of(method);
  const NullDefinition& definition = body.values[value];
  NullCauses causes;
  switch (definition.kind) {
    case NullDefinition::Kind::kObject:
      break;
    case NullDefinition::Kind::kOpaque:
      causes.doubt({"it comes from a field or a constant whose code is not analysed"});
      break;
    case NullDefinition::Kind::kParameter:
      causes.add({.kind = NullCause::Kind::kParameter, .parameter = static_cast<std::uint16_t>(definition.index)});
      break;
    case NullDefinition::Kind::kJoin:
      for (const NullUse& input : definition.inputs) pass(of_use(method, input, /*is_operand=*/false), {}, causes);
      break;
    case NullDefinition::Kind::kCall:
      if (const NullBody::Call* call = body.call_at(definition.offset)) return of_call(method, *call);
      break;  // it is never reached
    case NullDefinition::Kind::kElement:
      causes.doubt({"the elements of an array start as null"});
      add_own_stores(method, definition, causes);
      break;
    case NullDefinition::Kind::kField:
      return of_load(method, value);
  }
  return causes;
}

NullCauses Nullness::of_call(const Method& method, const NullBody::Call& call) {
  const NullCalls::Targets& targets = world_.calls.targets_of(method, call);
  NullCauses causes;
  if (targets.has_unseen) {
    const Method* named = world_.bodies.hierarchy().resolve_method(call.ref);
    causes.doubt({named != nullptr ? "may return null from code that is not analysed" : "a missing method returns it",
                  nullptr, named});
  }
  for (const Method* target : targets.methods) add_result({&method, &call}, *target, /*is_direct=*/true, causes);
  for (const Method* target : targets.lambdas) add_result({&method, &call}, *target, /*is_direct=*/false, causes);
  if (targets.methods.size() + targets.lambdas.size() <= kMostTargetsOfFinding) return causes;
  NullCauses muted;
  pass(causes, {.is_muted = true}, muted);
  return muted;
}

void Nullness::add_result(const Caller& caller, const Method& callee, bool is_direct, NullCauses& causes) {
  const NullCauses& result = read(Subject::kResult, callee);
  for (NullCause cause : is_direct ? result : from_any_caller(callee, result)) {
    if (cause.kind == NullCause::Kind::kParameter) {
      cause.trail = trails_.join(way_in(caller, callee, cause.parameter).trail, cause.trail);
      pass(of_use(*caller.method, caller.call->arguments[cause.parameter]), cause, causes);
    } else if (cause.kind == NullCause::Kind::kField) {
      const NodeId base = world_.calls.node_of(*caller.method, caller.call->operands[cause.parameter]);
      pass(stored_in(*cause.field, base, {caller.method, caller.call->offset}), cause, causes);
    } else {
      causes.add(cause);
    }
  }
}

NullCauses Nullness::of_result(const Method& method) {
  NullCauses causes;
  const NullBody* body = body_of(method);
  if (body == nullptr) {
    causes.doubt({"was not read", nullptr, &method});
    return causes;
  }
  for (const NullUse& returned : body->returns) {
    if (returned.guard == NullUse::Guard::kProved) continue;
    const TrailId step = trails_.of({NullStep::Kind::kReturn, returned.offset, 0, &method, &method});
    pass(of_use(method, returned), {.trail = step}, causes);
  }
  return causes;
}

NullCauses Nullness::of_parameter(const Method& method, std::uint32_t index) {
  NullCauses causes;
  for (const Caller& caller : callers_of(method, index)) {
    if (caller.call == nullptr) {
      causes.doubt({"may be passed null by code that is not analysed", nullptr, &method});
    } else if (const NullUse& argument = caller.call->arguments[index]; argument.guard != NullUse::Guard::kProved) {
      const NullCauses passed = from_any_caller(*caller.method, of_use(*caller.method, argument));
      pass(passed, passed.find(NullCause::Kind::kLiteral) != nullptr ? way_in(caller, method, index) : NullCause{},
           causes);
    }
  }
  return causes;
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

NullCause Nullness::way_in(const Caller& caller, const Method& callee, std::uint32_t index) {
  const auto kind = caller.call->makes_lambda ? NullStep::Kind::kCapture : NullStep::Kind::kArgument;
  return {.trail = trails_.of({kind, caller.call->offset, static_cast<std::uint16_t>(index), caller.method, &callee})};
}

}  // namespace jpta::flow
