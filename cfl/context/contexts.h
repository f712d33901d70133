// Calling contexts: the calls that are still open on a path, innermost first. What lies beyond the last is unknown, so
// the empty context means "from any caller".
//
// A context is cut by information, not by depth. A call costs as many bits as it takes to pick it among the callers of
// its target, so a chain of helpers with one caller each is free, and no procedure has many more than 2^bits contexts.
// A procedure's calls of itself are plain assignments, and a context that would repeat a call starts anew.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "pag/graph.h"
#include "pag/solving/callers.h"

namespace jpta::context {

enum class ContextId : std::uint32_t {};
inline constexpr ContextId kAnyContext{0};

class Contexts {
 public:
  explicit Contexts(const Graph& graph);

  // The one other call that can reach the procedure; kNone if there are none or several. Such a call is never recorded.
  CallId only_call(ProcedureId procedure);

  bool calls_itself(ProcedureId procedure) { return fan_in(procedure).is_recursive; }
  std::uint32_t possible_callers(ProcedureId procedure) { return fan_in(procedure).count; }

  ContextId enter(ContextId caller, CallId call, ProcedureId callee, std::uint32_t callers, int bits);
  CallId innermost(ContextId context) const { return frames_[context].call; }
  bool contains(ContextId context, CallId call) const;
  ContextId leave(ContextId context) const { return frames_[context].outer; }

  // Adds what was unknown: that the outermost procedure, which has so many callers, was called by `call`.
  bool has_room(ContextId context, std::uint32_t callers, int bits) const;
  ContextId extend(ContextId context, CallId call, std::uint32_t callers);

  // About how many contexts there are like this one: the product of the numbers of callers.
  std::uint32_t variety(ContextId context) const { return frames_[context].variety; }
  ContextId at_most(ContextId context, std::uint32_t variety);  // the longest start of it with no more variety

  // Whether one run can be in both, which is when one starts with the other.
  bool are_compatible(ContextId a, ContextId b) const;

 private:
  struct Frame {
    CallId call;
    ContextId outer;
    std::uint32_t callers, variety;
    int total_bits;
  };

  const FanIn& fan_in(ProcedureId procedure);
  ContextId intern(CallId call, std::uint32_t callers, ContextId outer);
  ContextId prefix(ContextId context, int bits);

  const Graph& graph_;
  IdVector<ProcedureId, std::optional<FanIn>> fan_ins_;
  IdVector<ContextId, Frame> frames_;
  absl::flat_hash_map<std::tuple<CallId, std::uint32_t, ContextId>, ContextId> by_frame_;
};

}  // namespace jpta::context
