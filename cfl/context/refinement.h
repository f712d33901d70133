// The search behind ContextSolver; context_solver.h has the idea. The rules for values are in refinement.cpp, and those
// that find who writes a cell or calls a method are in senders.cpp.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <deque>
#include <vector>

#include "cfl/context/context_solver.h"
#include "cfl/context/dependence.h"
#include "cfl/context/piece_network.h"

namespace jpta::context {

class Refinement {
 public:
  Refinement(const Graph& graph, DemandSolver& coarse, Contexts& contexts, const ContextLimits& limits);

  PointId point(NodeId node, ContextId context);  // kNone if it holds nothing
  PointId point(const ContextCell& cell);

  // False if the budget ran out first; the rest of the work stays for the next call.
  // It stops early if there are points in `enough`, once they all have every object that they have without contexts.
  bool run(Budget& budget, std::span<const PointId> enough = {});
  bool is_idle() const { return unexpanded_.empty() && unsent_.empty() && wanting_.empty() && !network_.has_news(); }

  const PieceNetwork& network() const { return network_; }
  bool is_refined(ObjectId object, FieldId slot);

 private:
  enum class SenderId : std::uint32_t {};

  // A put, or a virtual call, in one context. It hands its value to the objects at its base there, or else is split
  // into one sender for each caller of the context's outermost procedure.
  struct Sender {
    AccessId put = kNone;
    CallId call = kNone;
    ContextId context = kAnyContext;
    PointId base = kNone;
    ProcedureId outermost = kNone;  // kNone if it is not to be split
    Dependence base_depends = 0, value_depends = 0;
    std::uint32_t variety = 0;  // the most that its context may have
    bool is_split = false;
  };
  struct Parameter {  // one that wants its argument from a virtual call
    ProcedureId procedure;
    std::size_t index;
    PointId point;
  };
  struct Senders {  // of one statement
    std::vector<SenderId> all;
    SetId wanted = kEmptySet;       // the objects whose cells are read
    std::vector<ObjectId> waiting;  // not yet among those
    std::vector<Parameter> parameters;
  };
  struct Write {
    ContextId made_in;  // the base's context
    AccessId put;
    ContextId context;  // the put's
    FilterId filter;
  };
  struct Cell {
    std::vector<PointId> readers;
    std::vector<Write> writes;
  };
  struct NodeFacts {
    SetId bound = kNone;  // until it is asked for
    PointId in_any_context = kNone;
    bool is_leaf = false, keeps_contexts = false;
  };
  struct Load {  // what a get reads from a set of objects
    SetId unrefined;
    std::vector<std::pair<ObjectId, FieldId>> refined;
  };

  void step();
  bool is_full(PointId id);
  NodeFacts& facts(NodeId node);
  bool has_exit(CallId call, NodeId into);

  void expand(PointId id);
  void expand_edge(PointId id, const Edge& edge);
  void expand_parameter(PointId id, ProcedureId procedure, std::size_t index);
  void pass_argument(PointId id, CallId call, ContextId caller, ProcedureId callee, std::size_t index);
  void return_from(PointId id, CallId call, ProcedureId callee);
  ContextId context_of_callee(ContextId caller, CallId call, ProcedureId callee, NodeId exit);
  ContextId made_in(ObjectId object, NodeId node, ContextId context);
  void connect(const Link& link);
  void apply(const Link& link, Piece piece);
  void load(const Link& link, Piece bases);
  const Load& load_from(SetId bases, FieldId field);
  ContextId inside(NodeId node, ProcedureId procedure, ContextId context) const;
  const std::vector<CallId>& callers(ProcedureId procedure);
  std::uint32_t caller_count(ProcedureId procedure);

  void expand_cell(PointId id);
  bool depends_on_dispatch(CallId call, std::size_t index);
  void want_argument(CallId call, const Parameter& parameter);

  void want_objects(AccessId put);
  void add_sender(Sender sender, ProcedureId procedure);
  void start(SenderId id);
  void send(SenderId id, Piece bases);
  void send_argument(SenderId id, Piece receivers, const Parameter& parameter);
  bool split(SenderId id);
  void write(ObjectId base, const Write& write);
  void connect_write(const Write& write, PointId reader);

  const Graph& graph_;
  const GraphData& data_;
  DemandSolver& coarse_;
  ObjectSets& sets_;
  Contexts& contexts_;
  const ContextLimits& limits_;
  Dependences dependences_;
  PieceNetwork network_;
  std::uint64_t steps_ = 0;

  IdVector<NodeId, NodeFacts> nodes_;
  absl::flat_hash_map<std::uint64_t, PointId> node_points_;
  absl::flat_hash_map<std::uint64_t, bool> has_exit_;
  absl::flat_hash_set<std::tuple<PointId, CallId, ProcedureId>> dispatched_;
  absl::flat_hash_map<std::tuple<ObjectId, FieldId, ContextId>, PointId> cell_points_;
  absl::flat_hash_map<std::tuple<SetId, FieldId, ContextId>, PointId> junctions_;
  absl::flat_hash_map<std::uint64_t, const Load*> load_by_key_;
  std::deque<Load> loads_;
  absl::flat_hash_map<std::uint64_t, bool> is_refined_;
  absl::flat_hash_set<std::tuple<PointId, PointId, std::uint32_t>> connected_;
  absl::flat_hash_map<ProcedureId, const std::vector<CallId>*> callers_;
  std::deque<std::vector<CallId>> caller_lists_;

  std::deque<PointId> unexpanded_;
  std::size_t left_in_layer_ = 0;

  IdVector<SenderId, Sender> senders_;
  absl::flat_hash_map<AccessId, Senders> put_senders_;
  absl::flat_hash_map<CallId, Senders> call_senders_;
  absl::flat_hash_map<std::uint64_t, Cell> cells_;
  std::vector<SenderId> unsent_;
  std::vector<AccessId> wanting_;
};

}  // namespace jpta::context
