#include "cfl/context/contexts.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace jpta::context {
namespace {

// A method with a thousand callers would otherwise leave no room for the wrapper around it.
constexpr int kDearestCall = 3;

int bits_of(std::uint32_t callers) {
  return std::clamp(static_cast<int>(std::bit_width(std::max(callers, 1U) - 1)), 1, kDearestCall);
}

}  // namespace

Contexts::Contexts(const Graph& graph) : graph_(graph), fan_ins_(graph.data().procedures.size()) {
  frames_.add({kNone, kAnyContext, 1, 1, 0});
}

const FanIn& Contexts::fan_in(ProcedureId procedure) {
  std::optional<FanIn>& known = fan_ins_[procedure];
  return known ? *known : known.emplace(fan_in_of(graph_, procedure));
}

CallId Contexts::only_call(ProcedureId procedure) { return fan_in(procedure).only; }

ContextId Contexts::intern(CallId call, std::uint32_t callers, ContextId outer) {
  auto [entry, is_new] = by_frame_.try_emplace({call, callers, outer});
  if (is_new) {
    auto variety = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(std::uint64_t{callers} * frames_[outer].variety, UINT32_MAX));
    entry->second = frames_.add({call, outer, callers, variety, bits_of(callers) + frames_[outer].total_bits});
  }
  return entry->second;
}

// A context has at most one frame for each bit, which bounds this recursion and the next two.
ContextId Contexts::prefix(ContextId context, int bits) {
  Frame frame = frames_[context];
  if (frame.total_bits <= bits) return context;
  int left = bits - bits_of(frame.callers);
  return left < 0 ? kAnyContext : intern(frame.call, frame.callers, prefix(frame.outer, left));
}

ContextId Contexts::at_most(ContextId context, std::uint32_t variety) {
  Frame frame = frames_[context];
  if (frame.variety <= variety || context == kAnyContext) return context;
  return frame.callers > variety ? kAnyContext
                                 : intern(frame.call, frame.callers, at_most(frame.outer, variety / frame.callers));
}

ContextId Contexts::extend(ContextId context, CallId call, std::uint32_t callers) {
  if (context == kAnyContext) return intern(call, callers, kAnyContext);
  Frame frame = frames_[context];
  return intern(frame.call, frame.callers, extend(frame.outer, call, callers));
}

ContextId Contexts::enter(ContextId caller, CallId call, ProcedureId callee, std::uint32_t callers, int bits) {
  if (only_call(callee) != kNone || graph_.data().calls[call].caller == callee) return caller;
  if (contains(caller, call)) caller = kAnyContext;
  return intern(call, callers, prefix(caller, std::max(bits - bits_of(callers), 0)));
}

bool Contexts::contains(ContextId context, CallId call) const {
  while (context != kAnyContext && innermost(context) != call) context = leave(context);
  return context != kAnyContext;
}

bool Contexts::has_room(ContextId context, std::uint32_t callers, int bits) const {
  return frames_[context].total_bits + bits_of(callers) <= bits;
}

bool Contexts::are_compatible(ContextId a, ContextId b) const {
  for (; a != b && a != kAnyContext && b != kAnyContext; a = leave(a), b = leave(b)) {
    if (innermost(a) != innermost(b)) return false;
  }
  return true;
}

}  // namespace jpta::context
