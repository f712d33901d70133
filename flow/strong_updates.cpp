#include "flow/strong_updates.h"

#include <absl/container/flat_hash_set.h>

#include "flow/closure.h"
#include "pag/solving/callers.h"
#include "support/sorting.h"

namespace jpta::flow {
namespace {

// A query must stay cheap, so it summarises no callee that reaches more methods, follows no parameter with more
// callers, and takes the nodes beyond these as they are.
constexpr std::size_t kLargestClosure = 16;
constexpr std::size_t kMostOperations = 400;  // in such a closure, and in the queried method
constexpr std::size_t kMostCallers = 3;
constexpr std::size_t kMostFollowedNodes = 32;

}  // namespace

// A walk back from the query through joins, casts and parameters, to the loads and calls behind it.
struct StrongUpdates::Search {
  void reach(NodeId node) {
    if (node != kNone && seen.insert(node).second) nodes.push_back(node);
  }

  Checks checks;
  std::vector<NodeId> nodes;
  absl::flat_hash_set<NodeId> seen;
  std::vector<Source> sources;
  bool has_used_history = false;
};

StrongUpdates::StrongUpdates(const Program& program, Summaries& summaries, WholeProgram whole)
    : program_(program),
      summaries_(summaries),
      whole_(std::move(whole)),
      history_filter_(program, summaries.routines().callees()) {}

std::optional<std::vector<Source>> StrongUpdates::bound(std::span<const NodeId> nodes, Checks checks) {
  Search search{checks};
  for (NodeId node : nodes) search.reach(node);
  const std::size_t last_followed = nodes.size() + kMostFollowedNodes;
  for (std::size_t i = 0; i < search.nodes.size(); ++i) {
    if (i < last_followed) {
      follow(search.nodes[i], search);
    } else {
      search.sources.push_back({search.nodes[i]});
    }
  }
  if (!search.has_used_history) return std::nullopt;
  sort_unique(search.sources);
  return std::move(search.sources);
}

void StrongUpdates::follow(NodeId node, Search& search) {
  const Graph& graph = program_.graph;
  const ProcedureId procedure = graph.data().nodes[node];
  if (procedure != kNone && program_.legend.procedures[procedure].is_bytecode) {
    if (follow_callers(node, search) || follow_history(node, search)) return;
    const auto is_copy = [&](const Edge& edge) {
      return edge.kind == EdgeKind::kAssign && graph.data().nodes[edge.node] == procedure &&
             program_.legend.nodes[edge.node].kind == NodeInfo::Kind::kValue;
    };
    const std::span<const Edge> edges = graph.in_edges(node);
    const auto is_result = [&](CallId call) { return graph.data().calls[call].result == node; };
    const bool is_parameter = std::ranges::count(graph.data().procedures[procedure].parameters, node) > 0;
    if (!is_parameter && std::ranges::all_of(edges, is_copy) &&
        std::ranges::none_of(graph.virtual_calls_at(node), is_result)) {
      for (const Edge& edge : edges) search.reach(edge.node);
      return;
    }
  }
  search.sources.push_back({node});
}

bool StrongUpdates::follow_callers(NodeId node, Search& search) const {
  const Graph& graph = program_.graph;
  const ProcedureId procedure = graph.data().nodes[node];
  const Operands& parameters = graph.data().procedures[procedure].parameters;
  const std::size_t index = std::ranges::find(parameters, node) - parameters.begin();
  const auto is_argument = [](const Edge& edge) { return edge.kind == EdgeKind::kEnter; };
  if (index == parameters.size() || count_possible_calls(graph, procedure) > kMostCallers ||
      !std::ranges::all_of(graph.in_edges(node), is_argument)) {
    return false;
  }
  graph.for_each_possible_call(procedure, [&](CallId call) {
    const Operands& arguments = graph.data().calls[call].arguments;
    if (index < arguments.size()) search.reach(arguments[index]);
  });
  return true;
}

bool StrongUpdates::follow_history(NodeId node, Search& search) {
  if (program_.legend.nodes[node].kind != NodeInfo::Kind::kValue || !history_filter_.is_worth_running(node))
    return false;
  const ProcedureId procedure = program_.graph.data().nodes[node];
  const Values& values = values_in(procedure, search.checks);
  if (!values) return false;
  const ValueId value = program_.legend.procedures[procedure].value_at(node);
  std::vector<Source> sources;
  for (const Symbol& symbol : (*values)[value].objects()) {
    std::optional<Source> source = source_of(symbol, procedure);
    if (!source || source->node == node) return false;
    sources.push_back(std::move(*source));
  }
  // These are not followed further: in a loop or a recursion that could lead back to this node, and so to nothing.
  std::ranges::move(sources, std::back_inserter(search.sources));
  return search.has_used_history = true;
}

const StrongUpdates::Values& StrongUpdates::values_in(ProcedureId procedure, Checks checks) {
  if (const auto known = values_.find(std::pair(procedure, checks)); known != values_.end()) return known->second;
  Routines& routines = summaries_.routines();
  const Routine& routine = *routines.of(routines.name_of(*program_.legend.procedures[procedure].method));
  const auto is_closed = [&](Name method) {
    return std::ranges::all_of(routines.of(method)->operations,
                               [&](const Operation& call) { return runs_only_targets(method, call); });
  };
  Surroundings around{[&](const Operation& call, Name target) -> const Summary* {
    const std::vector<Name>& closure = small_closure(target);
    const bool holds = checks == Checks::kSkipped ||
                       (runs_only_targets(routine.name, call) && std::ranges::all_of(closure, is_closed));
    return !closure.empty() && holds ? &summaries_.of(target) : nullptr;
  }};
  around.needs_effect = false;
  if (checks == Checks::kMade && !whole_.has_one_thread()) {
    around.is_confined = [&](const Symbol& symbol) { return is_confined(symbol, procedure); };
  }
  Interpreter interpreter(routine, around);
  Values values;
  if (routine.operations.size() <= kMostOperations && interpreter.run()) {
    values.emplace(routine.value_count);
    for (ValueId value : values->ids()) (*values)[value] = interpreter.value(value);
  }
  return values_[{procedure, checks}] = std::move(values);
}

// The method and all that it reaches; none if those are too many.
const std::vector<Name>& StrongUpdates::small_closure(Name method) {
  if (const auto known = closures_.find(method); known != closures_.end()) return known->second;
  std::size_t operations = 0;
  const auto is_cheap = [&](const Routine& routine) {
    operations += routine.operations.size();
    return operations <= kMostOperations;
  };
  const auto has_failed = [&](Name callee) {
    const auto known = closures_.find(callee);
    return known != closures_.end() && known->second.empty();
  };
  std::vector<Name> closure = bounded_closure(summaries_.routines(), method, kLargestClosure, is_cheap, has_failed);
  return closures_[method] = std::move(closure);
}

bool StrongUpdates::runs_only_targets(Name caller, const Operation& call) {
  if (!call.is_overridable || call.arguments.front() == kNone) return true;
  Solver& solver = whole_.solver();
  return std::ranges::none_of(solver.sets().objects(solver.points_to(node_of(caller, call.arguments.front()))),
                              [&](ObjectId receiver) { return program_.legend.objects[receiver].gap != kNone; });
}

bool StrongUpdates::is_confined(const Symbol& symbol, ProcedureId procedure) {
  const std::optional<Source> source = source_of(symbol, procedure);
  const std::optional<std::vector<ObjectId>> objects = source ? objects_of(*source) : std::nullopt;
  return objects && std::ranges::all_of(*objects, whole_.is_confined);
}

NodeId StrongUpdates::node_of(Name method, ValueId value) {
  const Legend& legend = program_.legend;
  return legend.procedures[legend.bytecode.at(&summaries_.routines().method_named(method))].node_of(value);
}

std::optional<Source> StrongUpdates::source_of(const Symbol& symbol, ProcedureId procedure) {
  const Legend& legend = program_.legend;
  Source source{kNone};
  if (symbol.is_born_in_run()) source.node = node_of(symbol.method, id_at<ValueId>(symbol.index));
  if (symbol.kind == Symbol::Kind::kParameter) {
    source.node = program_.graph.data().procedures[procedure].parameters[symbol.index];
  }
  for (Name name : symbol.fields()) {
    const Field* field = summaries_.routines().field_named(name);
    if (field == nullptr) {
      source.path.push_back(kElement);
    } else if (const auto node = legend.static_fields.find(field); node != legend.static_fields.end()) {
      source.node = node->second;
    } else if (const auto id = legend.instance_fields.find(field); id != legend.instance_fields.end()) {
      source.path.push_back(id->second);
    } else {
      return std::nullopt;
    }
  }
  return source.node == kNone || symbol.is_collapsed ? std::nullopt : std::optional(std::move(source));
}

std::optional<std::vector<ObjectId>> StrongUpdates::objects_of(const Source& source) {
  Solver& solver = whole_.solver();
  SetId held = solver.points_to(source.node);
  for (FieldId field : source.path) {
    std::vector<SetId> parts;
    for (ObjectId base : solver.sets().objects(held)) {
      if (program_.legend.objects[base].gap != kNone) return std::nullopt;
      program_.graph.for_each_slot(base, field, /*is_put=*/false,
                                   [&](Slot slot) { parts.push_back(solver.slot_points_to(base, slot.field)); });
    }
    held = solver.sets().unite(parts);
  }
  return solver.sets().objects(held);
}

}  // namespace jpta::flow
