// Which methods' summaries stand for a call. It reads the program's tables and runs no solver.
//
// Invariant: a call has targets only if the graph runs their bytecode there, so their nodes hold that call's objects.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <absl/container/node_hash_map.h>

#include <optional>
#include <span>
#include <vector>

#include "models/language/effect_catalog.h"
#include "pag/program.h"
#include "pag/selection.h"

namespace jpta::flow {

class Callees {
 public:
  Callees(const Program& program, Hierarchy& hierarchy, const ModelSet& models);

  std::span<const Invocation> invocations(const Method& caller) const;  // by offset
  const Invocation* invocation_at(const Method& caller, std::uint32_t offset) const;

  // None if the call may run a model, a lambda, or too many methods. Receivers that unseen code makes are left out.
  std::span<const Method* const> of(const Invocation& invocation);
  bool is_followed(const Method& method) const;       // whether it is outside the JDK, and its own code stands for it
  bool is_overridable(const Invocation& invocation);  // whether unseen code makes any object that could receive it
  bool overrides_stack_traces();

  const EffectCatalog& effects() const { return effects_; }
  // What the models say of all that an invoke instruction may run. Nothing if it may run code that is followed.
  CallEffects effects_of(const Method& caller, const Statement& call);

 private:
  struct Targets {
    std::vector<const Method*> methods;
    bool is_overridable = false;
  };

  const Targets& targets_of(SelectorId selector);
  bool runs_as_selected(const Selected& selected) const;
  CallEffects shared_effects(SelectorId selector, CallEffects declared);

  const Program& program_;
  Hierarchy& hierarchy_;
  EffectCatalog effects_;
  absl::flat_hash_map<SelectorId, CallEffects> shared_effects_;
  absl::flat_hash_set<const Method*> modelled_;  // outside the JDK
  absl::node_hash_map<SelectorId, Targets> targets_;
  std::optional<bool> overrides_stack_traces_;
};

}  // namespace jpta::flow
