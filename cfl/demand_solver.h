// Answers points-to and flows-to queries by exploring the graph from the query. A path counts when its puts and gets
// nest like brackets (Sridharan, Gopan, Shan and Bodík, OOPSLA 2005):
//
//   flows_to  ::= new (assign | put[f] alias get[f])*
//   points_to ::= (assign⁻¹ | get[f]⁻¹ alias put[f]⁻¹)* new⁻¹
//   alias     ::= points_to flows_to
//
// A virtual call is a bracket of the same kind: its edges to a target hold once an object that dispatches there is
// found at its receiver. Each `alias` is a further query, and all queries share one worklist, so one that depends on
// itself (x = x.next) needs no special care. Unlike the paper, we never match a get with a put by field alone, and
// `alias` may be searched from either end: by asking what the base of every put[f] points to, or where the object at
// the base of the get flows.
//
// Invariant: once the worklist is empty, every demanded value has its set in the least solution of the rules in
// pag/graph.h, and every tracked object is known at all the values that hold it there. Facts are only ever added, so
// later queries reuse them and no answer depends on the order of queries. If the heartbeat throws, the work stays on
// the worklist and the next query finishes it.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "pag/solving/solver.h"

namespace jpta {

class DemandSolver final : public Solver {
 public:
  // A get meets a put, and a call its target, where one object reaches both. The search may start from either side;
  // the answers are the same.
  enum class Search { kCheaperSide, kFromStatements, kFromObjects };

  explicit DemandSolver(const Graph& graph, Heartbeat heartbeat = {}, Search search = Search::kCheaperSide);
  ~DemandSolver() override;

  ObjectSets& sets() override;
  SetId points_to(NodeId node) override;
  SetId slot_points_to(ObjectId object, FieldId slot) override;
  std::size_t visited_nodes() const override;

  struct Reach {
    std::vector<NodeId> nodes;  // ascending
    std::vector<std::pair<ObjectId, FieldId>> slots;
  };
  Reach flows_to(std::span<const ObjectId> objects);

  // Sorted by target. A direct call has its one target whatever its arguments hold, and lists no receivers.
  std::vector<Receivers> targets(CallId call);
  std::vector<CallId> callers(ProcedureId procedure);            // the calls that have it as a target, ascending
  std::vector<AccessId> writers(ObjectId object, FieldId slot);  // the puts that touch that slot, ascending

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace jpta
