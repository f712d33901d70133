// A shortest chain of calls from a root to each method in scope: a breadth-first search over the calls that the graph
// has, with every target that a virtual call has for some receiver. Those are what the scope grew by.
//
// A call that no instruction makes hangs on the code that gave cause for it: the instruction that needs a class
// initialised, or the allocation of the object that is called back. A callback says least, since any object
// of its class counts, so it is followed only when the calls lead no further.
#pragma once

#include <deque>
#include <vector>

#include "pag/program.h"

namespace jpta::query {

class ScopeChains {
 public:
  struct Link {
    const Method* method = nullptr;
    bool is_bytecode = true;
    CallInfo::Role role = CallInfo::Role::kCode;
    Site cause;  // in the method before; none for a root
  };

  explicit ScopeChains(const Program& program);

  std::vector<Link> to(const Method& method) const;  // from the root on; empty if there is none

 private:
  struct Arrival {
    ProcedureId to = kNone, from = kNone;
    CallInfo::Role role = CallInfo::Role::kCode;
    Site cause;
  };

  void sort_calls_without_caller();
  void add_callback(const CallInfo& info, const Dispatch& dispatch);
  ProcedureId procedure_at(Site site) const;
  void search();
  void follow(CallId call, ProcedureId from);
  void enqueue(Arrival arrival);
  std::vector<Link> chain_to(ProcedureId last) const;
  bool may_call(const Invocation& invocation, const Method& method) const;

  const Graph& graph_;
  const Legend& legend_;
  std::vector<Arrival> roots_, uncaused_;  // the latter count as roots for what nothing else reaches
  absl::flat_hash_map<ProcedureId, std::vector<Arrival>> caused_by_,
      called_back_;  // the latter by who makes the receiver
  IdVector<TableId, bool> is_followed_;
  std::deque<Arrival> queue_, last_resorts_;
  IdVector<ProcedureId, Arrival> arrivals_;  // `to` is kNone until it is reached
  std::vector<ProcedureId> order_;
};

}  // namespace jpta::query
