// The top of the ladder. In the graph a load sees every store to its field; in a history it sees only those that
// survive. So the method of a queried value is run over its callees' summaries, and the symbols that the value gets
// are turned back into parts of the graph, which bound what it can hold.
//
// A history speaks for one thread, and for the callees that the tables name. Checking that takes a solver, and most
// bounds turn out to remove nothing. So a bound is first found on trust, and again with the checks only if it helps.
//
// Invariant: each object that a run can put in the nodes is in some source of a checked bound.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "flow/history_filter.h"
#include "flow/summaries.h"

namespace jpta::flow {

struct Source {  // what a node holds, or what that leads to by fields
  NodeId node;
  std::vector<FieldId> path;

  auto operator<=>(const Source&) const = default;
};

// What the checks need to know of the whole program.
struct WholeProgram {
  std::function<Solver&()> solver;
  std::function<bool()> has_one_thread;
  std::function<bool(ObjectId)> is_confined;  // to the thread that makes it
};

class StrongUpdates {
 public:
  enum class Checks { kSkipped, kMade };

  StrongUpdates(const Program& program, Summaries& summaries, WholeProgram whole);

  // Nothing if no history has anything to say about the nodes.
  std::optional<std::vector<Source>> bound(std::span<const NodeId> nodes, Checks checks);
  // Without contexts, ascending. Nothing if the path leads through an object of unseen code.
  std::optional<std::vector<ObjectId>> objects_of(const Source& source);

  NodeId node_of(Name method, ValueId value);  // kNone for a value that a routine has and the graph has not
  bool runs_only_targets(Name caller, const Operation& call);

 private:
  struct Search;
  using Values = std::optional<IdVector<ValueId, Symbols>>;

  void follow(NodeId node, Search& search);
  bool follow_history(NodeId node, Search& search);
  bool follow_callers(NodeId node, Search& search) const;
  const Values& values_in(ProcedureId procedure, Checks checks);
  std::optional<Source> source_of(const Symbol& symbol, ProcedureId procedure);

  const std::vector<Name>& small_closure(Name method);
  bool is_confined(const Symbol& symbol, ProcedureId procedure);

  const Program& program_;
  Summaries& summaries_;
  WholeProgram whole_;
  HistoryFilter history_filter_;
  absl::node_hash_map<std::pair<ProcedureId, Checks>, Values> values_;
  absl::node_hash_map<Name, std::vector<Name>> closures_;
};

}  // namespace jpta::flow
