#include "cfl/context/contexts.h"

#include <algorithm>
#include <bit>

namespace jpta::context {
namespace {

// A method with a thousand callers would otherwise leave no room for the wrapper around it.
constexpr int kDearestCall = 3;

}  // namespace

Contexts::Contexts(const Graph& graph, int bits)
    : graph_(graph), bits_(bits), fan_ins_(graph.data().procedures.size()) {
  frames_.add({kNone, kAnyContext, 0, 0});
}

const Contexts::FanIn& Contexts::fan_in(ProcedureId procedure) {
  FanIn& known = fan_ins_[procedure];
  if (known.bits != 0) return known;
  std::size_t count = 0;
  auto note = [&](std::span<const CallId> calls) {
    count += calls.size();
    if (!calls.empty()) known.only = calls.front();
  };
  note(graph_.calls_naming(procedure));
  for (TableId table : graph_.tables_naming(procedure)) note(graph_.calls_through(table));
  if (count != 1) known.only = kNone;
  known.bits = static_cast<std::uint8_t>(std::clamp(static_cast<int>(std::bit_width(count - 1)), 1, kDearestCall));
  return known;
}

CallId Contexts::only_call(ProcedureId procedure) { return fan_in(procedure).only; }

ContextId Contexts::intern(CallId call, int bits, ContextId outer) {
  auto [entry, is_new] = by_frame_.try_emplace({call, bits, outer});
  if (is_new) {
    auto total = static_cast<std::uint8_t>(bits + frames_[outer].total_bits);
    entry->second = frames_.add({call, outer, static_cast<std::uint8_t>(bits), total});
  }
  return entry->second;
}

// A context has at most `bits_` frames, which bounds this recursion and the next.
ContextId Contexts::prefix(ContextId context, int bits) {
  Frame frame = frames_[context];
  if (frame.total_bits <= bits) return context;
  return frame.bits > bits ? kAnyContext : intern(frame.call, frame.bits, prefix(frame.outer, bits - frame.bits));
}

ContextId Contexts::extend(ContextId context, CallId call, ProcedureId callee) {
  if (context == kAnyContext) return intern(call, fan_in(callee).bits, kAnyContext);
  Frame frame = frames_[context];
  return intern(frame.call, frame.bits, extend(frame.outer, call, callee));
}

ContextId Contexts::enter(ContextId caller, CallId call, ProcedureId callee) {
  FanIn callers = fan_in(callee);
  if (callers.only != kNone) return caller;
  return intern(call, callers.bits, prefix(caller, std::max(bits_ - callers.bits, 0)));
}

bool Contexts::has_room(ContextId context, ProcedureId callee) {
  return frames_[context].total_bits + fan_in(callee).bits <= bits_;
}

bool Contexts::are_compatible(ContextId a, ContextId b) const {
  for (; a != b && a != kAnyContext && b != kAnyContext; a = leave(a), b = leave(b)) {
    if (innermost(a) != innermost(b)) return false;
  }
  return true;
}

}  // namespace jpta::context
