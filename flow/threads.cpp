#include "flow/threads.h"

#include <algorithm>
#include <optional>

#include "flow/escapes/census.h"
#include "flow/escapes/walk.h"
#include "models/language/stub_groups.h"

namespace jpta::flow {

struct Threads::State {
  // Whether a stub may call the program.
  bool is_called_back() {
    const GraphData& data = program.graph.data();
    const auto may_be_own = [&](Receivers receivers) {
      const Method* method = receivers.target == kNone ? nullptr : program.legend.procedures[receivers.target].method;
      return method == nullptr || method->owner->origin != Origin::kJdk ||
             program.legend.procedures[receivers.target].is_bytecode;
    };
    for (CallId id : data.calls.ids()) {
      if (program.legend.calls[id].role != CallInfo::Role::kCallback || data.calls[id].caller != kNone) continue;
      if (std::ranges::any_of(solver.targets(id), may_be_own)) return true;
    }
    return false;
  }

  // Unknown callers and frameworks are gaps too.
  bool decide_alone() {
    if (!program.is_whole || !program.legend.gaps.empty() || roots().starts_threads()) return false;
    const auto is_suspect = [&](const Method* method) {
      return stub_group_of(*method->owner) == StubGroup::kGeneral && !effects.of(*method).has(CallEffect::kOneThread);
    };
    return std::ranges::none_of(program.legend.modelled_methods, is_suspect) || !is_called_back();
  }

  bool decide_confined(ObjectId object) {
    if (!program.is_whole || program.graph.data().objects[object].allocator == kNone) return false;
    return std::ranges::all_of(program.graph.new_edges(object), [&](const Edge& edge) {
      const Escape escape = walk_escape(program, solver, roots(), object, edge.node);
      return escape.is_complete && !escape.leak;
    });
  }

  EscapeRoots& roots() { return found_roots ? *found_roots : found_roots.emplace(program, effects); }

  const Program& program;
  EffectCatalog effects;
  DemandSolver& solver;
  // The solver may throw to stop a question, so each of these is set only once it is known.
  std::optional<EscapeRoots> found_roots;
  std::optional<EscapeCensus> census;
  std::optional<bool> is_alone;
  absl::flat_hash_map<ObjectId, bool> confined;
};

Threads::Threads(const Program& program, const ModelSet& models, DemandSolver& solver)
    : state_(new State{program, EffectCatalog(models), solver}) {}
Threads::~Threads() = default;

bool Threads::is_alone() {
  if (!state_->is_alone) state_->is_alone = state_->decide_alone();
  return state_->is_alone.value_or(false);
}

bool Threads::is_confined(ObjectId object) {
  if (is_alone()) return true;
  if (const auto known = state_->confined.find(object); known != state_->confined.end()) return known->second;
  const bool is_confined = state_->decide_confined(object);
  return state_->confined[object] = is_confined;
}

Escape Threads::escape_of(ObjectId object, NodeId made, Effort effort) {
  State& state = *state_;
  Escape escape = walk_escape(state.program, state.solver, state.roots(), object, made);
  if (escape.is_complete || effort == Effort::kWalk) return escape;
  EscapeCensus& census =
      state.census ? *state.census : state.census.emplace(state.program, state.solver, state.roots());
  census.complete(escape, object, state.program.graph.data().nodes[made]);
  return escape;
}

}  // namespace jpta::flow
