// The two ends of calls, for nullness: what a call may run, and who may call a method.
//
// Invariant: a target or a caller whose bytecode does not say what is passed is reported as unseen.
#pragma once

#include <absl/container/node_hash_map.h>

#include <vector>

#include "cfl/demand_solver.h"
#include "flow/nulls/body.h"

namespace jpta::flow {

class NullCalls {
 public:
  struct Targets {
    std::vector<const Method*> methods;
    std::vector<const Method*> lambdas;  // their bodies, which take other arguments than the call gives
    bool has_unseen = false;             // apart from modelled methods that never return null
  };

  // Without a solver, a virtual call may have any receiver that is in scope.
  NullCalls(const Program& program, Hierarchy& hierarchy, Callees& callees, DemandSolver* solver)
      : program_(program), hierarchy_(hierarchy), callees_(callees), solver_(solver) {}

  NodeId node_of(const Method& method, ValueId value) const;  // kNone if the graph has none

  const Targets& targets_of(const Method& caller, const NullBody::Call& call);

  const std::vector<CallId>& calls_of(const Method& callee);
  const Method* code_behind(CallId call) const;  // the method with the instruction that it comes from, if any
  // That instruction, if it passes its operands straight to the callee. A lambda's body gets only its captures so.
  const NullBody::Call* instruction_behind(CallId call, const NullBody& caller, const Method& callee) const;
  bool is_launch(CallId call) const;  // of `main` by the JVM

 private:
  void add_target(const Method* method, Targets& targets) const;
  void add_receiver(SelectorId selector, TypeId type, Targets& targets) const;

  const Program& program_;
  Hierarchy& hierarchy_;
  Callees& callees_;
  DemandSolver* solver_;
  absl::node_hash_map<std::tuple<const Method*, SelectorId, SetId>, Targets> targets_;
  absl::node_hash_map<const Method*, std::vector<CallId>> calls_;
};

}  // namespace jpta::flow
