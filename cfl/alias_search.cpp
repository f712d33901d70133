#include "cfl/alias_search.h"

#include <algorithm>
#include <utility>

#include "pag/solving/edge_runs.h"

namespace jpta {
namespace {

using Search = DemandSolver::Search;

constexpr std::uint32_t kStepsPerHeartbeat = 1024;
constexpr std::size_t kFewStatements = 8;  // resolving this many is taken to be cheaper than tracking an object
constexpr std::size_t kLargeBase = 16;
constexpr std::size_t kSaturatedShare = 16;  // a search past one node in this many is in the graph's large cycle

bool is_among(NodeId node, std::span<const NodeId> nodes) {
  return std::find(nodes.begin(), nodes.end(), node) != nodes.end();
}

}  // namespace

AliasSearch::AliasSearch(const Graph& graph, ObjectSets& sets, Heartbeat heartbeat, Search side)
    : graph_(graph),
      sets_(sets),
      heartbeat_(std::move(heartbeat)),
      side_(side),
      is_saturated_(side == Search::kFromStatements),
      formals_(graph.data()),
      derived_(graph, sets),
      rules_(graph, sets, derived_),
      resolved_accesses_(graph.data().accesses.size()),
      resolved_calls_(graph.data().calls.size()),
      resolved_gets_(graph.data().field_count),
      resolved_puts_(graph.data().field_count),
      resolved_tables_(graph.data().tables.size()),
      sought_callers_(graph.data().procedures.size()),
      tracked_(graph.data().objects.size()) {}

void AliasSearch::run(Extent extent) {
  while (step(extent)) {
    if (steps_++ % kStepsPerHeartbeat == 0 && heartbeat_) heartbeat_();
  }
}

// Edges are uncovered before sets flow along them, and the two searches take turns by sweeps, as each feeds the other.
bool AliasSearch::step(Extent extent) {
  SetNetwork& backward = derived_.backward();
  SetNetwork& forward = derived_.forward();
  const bool needs_forward = extent == Extent::kTrackedToo || !is_saturated_;
  if (const VertexId vertex = derived_.next_demanded(); vertex != kNone) {
    expand_backwards(vertex);
  } else if (!is_saturated_ && should_saturate()) {
    saturate();
  } else if (backward.in_sweep()) {
    for (std::uint32_t tag : backward.step()) on_found(id_at<VertexId>(tag));
  } else if (needs_forward && forward.in_sweep()) {
    for (std::uint32_t tag : forward.step()) on_tracked(id_at<VertexId>(tag));
  } else {
    const bool has_backward_work = backward.start_sweep();
    const bool has_forward_work = needs_forward && forward.start_sweep();
    return has_backward_work || has_forward_work || apply_postponed() || track_postponed();
  }
  return true;
}

SetId AliasSearch::known(NodeId node) {
  const VertexId vertex = node == kNone ? VertexId{kNone} : derived_.find(node);
  return vertex == kNone ? kEmptySet : sets_.unite(derived_.found(vertex), derived_.tracked(vertex));
}

// points_to ::= (assign⁻¹ | get[f]⁻¹ alias put[f]⁻¹)* new⁻¹
void AliasSearch::expand_backwards(VertexId vertex) {
  const Location location = derived_.location(vertex);
  const NodeId node = location.node;
  if (location.object != kNone) find_accesses(location.object, location.slot, /*is_put=*/true);
  if (node == kNone) return;

  for (const Edge& edge : graph_.in_edges(node)) {
    if (edge.kind == EdgeKind::kNew) {
      derived_.add_found(vertex, sets_.single(edge.object()));
    } else if (edge.kind == EdgeKind::kGet) {
      resolve(edge.access());
    } else if (edge.kind != EdgeKind::kPut) {
      derived_.pull(derived_.vertex(edge.node), vertex, edge.filter());
    }
  }
  for (CallId id : graph_.virtual_calls_at(node)) {
    const Call& call = graph_.data().calls[id];
    if (call.result == node || call.thrown == node) resolve(id);
  }
  formals_.for_each_candidate(node, [&](ProcedureId id, const Procedure& procedure) {
    if (is_among(node, procedure.parameters)) find_callers(id);
  });
}

// flows_to ::= new (assign | put[f] alias get[f])*
void AliasSearch::expand_forwards(VertexId vertex) {
  const Location location = derived_.location(vertex);
  const NodeId node = location.node;
  if (location.object != kNone) find_accesses(location.object, location.slot, /*is_put=*/false);
  if (node == kNone) return;

  for (const Edge& edge : graph_.out_edges(node)) {
    if (edge.kind == EdgeKind::kPut) {
      resolve(edge.access());
    } else if (edge.kind != EdgeKind::kGet) {
      derived_.push(vertex, derived_.vertex(edge.node), edge.filter());
    }
  }
  for (CallId id : graph_.virtual_calls_at(node)) {
    const std::span<const NodeId> arguments = graph_.data().calls[id].arguments;
    if (!arguments.empty() && is_among(node, arguments.subspan(1))) resolve(id);
  }
  formals_.for_each_candidate(node, [&](ProcedureId id, const Procedure& procedure) {
    if (procedure.result == node || procedure.thrown == node) find_callers(id);
  });
}

// Each use of a rule on a large set makes junctions that only equal sets can share. Sets that are still growing are
// seldom equal, so large ones wait until nothing else moves.
void AliasSearch::on_found(VertexId vertex) {
  if (sets_.size(derived_.found(vertex)) <= kLargeBase) return apply_to_news(vertex);
  if (!std::exchange(bases_[vertex].is_postponed, true)) postponed_bases_.push_back(vertex);
}

bool AliasSearch::apply_postponed() {
  if (postponed_bases_.empty()) return false;
  for (VertexId vertex : std::exchange(postponed_bases_, {})) {
    bases_[vertex].is_postponed = false;
    apply_to_news(vertex);
  }
  return true;
}

void AliasSearch::apply_to_news(VertexId vertex) {
  const SetId all = derived_.found(vertex);
  const SetId news = sets_.subtract(all, std::exchange(bases_[vertex].found, all));
  if (news == kEmptySet) return;
  for (UseId id = bases_[vertex].uses; id != kNone; id = uses_[id].next) apply(uses_[id], news);
}

void AliasSearch::on_tracked(VertexId vertex) {
  if (derived_.reach(vertex)) expand_forwards(vertex);
  const NodeId node = derived_.location(vertex).node;
  if (node == kNone) return;

  const SetId all = derived_.tracked(vertex);
  const SetId before = std::exchange(base_at(vertex).tracked, all);
  if (all == before) return;
  // A resolved access meets these objects anyway. A resolved call does too, but would not pass them on as tracked.
  const auto apply_access = [&](const Edge& edge, EdgeKind kind) {
    if (edge.kind != kind || resolved_accesses_[edge.access()]) return;
    rules_.apply_access(edge.access(), sets_.subtract(all, before));
  };
  for (const Edge& edge : accesses_among(graph_.out_edges(node))) apply_access(edge, EdgeKind::kGet);
  for (const Edge& edge : accesses_among(graph_.in_edges(node))) apply_access(edge, EdgeKind::kPut);
  for (CallId id : graph_.virtual_calls_at(node)) {
    if (receiver_of(graph_.data().calls[id]) != node) continue;
    rules_.apply_call(id, sets_.subtract(all, before), /*are_tracked=*/true);
  }
}

void AliasSearch::track(ObjectId object) {
  if (tracked_[object]) return;
  tracked_[object] = true;
  for (const Edge& edge : graph_.new_edges(object)) {
    derived_.add_tracked(derived_.vertex(edge.node), sets_.single(object));
  }
}

void AliasSearch::resolve(AccessId access) {
  if (resolved_accesses_[access]) return;
  resolved_accesses_[access] = true;
  add_use(graph_.data().accesses[access].base, {.access = access});
}

void AliasSearch::resolve(CallId call) {
  if (resolved_calls_[call]) return;
  resolved_calls_[call] = true;
  add_use(receiver_of(graph_.data().calls[call]), {.call = call});
}

void AliasSearch::add_use(NodeId base, Use use) {
  if (base == kNone) return;
  const VertexId vertex = derived_.vertex(base);
  Base& state = base_at(vertex);
  if (state.uses == kNone) {
    derived_.demand(vertex);
    derived_.watch_found(vertex);
    state.found = derived_.found(vertex);
  }
  use.next = state.uses;
  state.uses = uses_.add(use);
  if (state.found != kEmptySet) apply(use, state.found);
}

void AliasSearch::apply(Use use, SetId objects) {
  if (use.access != kNone) {
    rules_.apply_access(use.access, objects);
  } else {
    rules_.apply_call(use.call, objects, /*are_tracked=*/false);
  }
}

AliasSearch::Base& AliasSearch::base_at(VertexId vertex) {
  if (index_of(vertex) >= bases_.size()) bases_.resize(derived_.vertices().size());
  return bases_[vertex];
}

void AliasSearch::find_callers(ProcedureId procedure) {
  if (sought_callers_[procedure]) return;
  sought_callers_[procedure] = true;
  for (CallId call : graph_.calls_naming(procedure)) {
    if (graph_.data().calls[call].is_virtual()) resolve(call);
  }
  pursue(Callers{procedure});
}

void AliasSearch::find_accesses(ObjectId object, FieldId slot, bool is_put) { pursue(Accesses{object, slot, is_put}); }

// Tracking is postponed until all else is done, since the search may saturate before then.
void AliasSearch::pursue(const Goal& goal) {
  std::visit(
      [&](auto sought) {
        if (is_saturated_ || (side_ == Search::kCheaperSide && statement_count(sought) <= kFewStatements)) {
          resolve_statements(sought);
        } else {
          tracking_goals_.push_back(goal);
        }
      },
      goal);
}

bool AliasSearch::track_postponed() {
  if (first_postponed_ == tracking_goals_.size()) return false;
  for (; first_postponed_ < tracking_goals_.size(); ++first_postponed_) {
    std::visit([&](auto sought) { track_objects(sought); }, tracking_goals_[first_postponed_]);
  }
  return true;
}

bool AliasSearch::should_saturate() const {
  return side_ == Search::kCheaperSide && derived_.visited_nodes() * kSaturatedShare > graph_.node_count();
}

void AliasSearch::saturate() {
  is_saturated_ = true;
  first_postponed_ = 0;
  for (const Goal& goal : std::exchange(tracking_goals_, {})) pursue(goal);
}

std::size_t AliasSearch::statement_count(Callers goal) const {
  std::size_t count = 0;
  for (TableId table : graph_.tables_naming(goal.procedure)) {
    if (!resolved_tables_[table]) count += graph_.calls_through(table).size();
  }
  return count;
}

std::size_t AliasSearch::statement_count(Accesses goal) const {
  std::size_t count = 0;
  for (FieldId field : unresolved_fields(goal)) count += accesses_of(field, goal.is_put).size();
  return count;
}

void AliasSearch::resolve_statements(Callers goal) {
  for (TableId table : graph_.tables_naming(goal.procedure)) {
    if (resolved_tables_[table]) continue;
    resolved_tables_[table] = true;
    for (CallId call : graph_.calls_through(table)) resolve(call);
  }
}

void AliasSearch::resolve_statements(Accesses goal) {
  // The slot of an opaque object is touched by every field, and one such object is like the next.
  const Type& type = graph_.data().types[graph_.data().objects[goal.object].type];
  if (type.is_opaque && !resolved_opaque_.emplace(goal.slot, goal.is_put, type.is_of_jdk).second) return;
  for (FieldId field : unresolved_fields(goal)) {
    (goal.is_put ? resolved_puts_ : resolved_gets_)[field] = true;
    for (AccessId access : accesses_of(field, goal.is_put)) resolve(access);
  }
}

void AliasSearch::track_objects(Callers goal) {
  for (TableId table : graph_.tables_naming(goal.procedure)) {
    if (resolved_tables_[table] || graph_.calls_through(table).empty()) continue;
    for (Dispatch entry : graph_.data().tables[table]) {
      if (entry.target != goal.procedure) continue;
      graph_.for_each_receiver_range(entry.type, [&](IdRange<ObjectId> objects) {
        for (ObjectId object : objects) track(object);
      });
    }
  }
}

// The fields whose accesses may touch the goal's slot, and are not all resolved yet.
std::vector<FieldId> AliasSearch::unresolved_fields(Accesses goal) const {
  const auto& resolved = goal.is_put ? resolved_puts_ : resolved_gets_;
  std::vector<FieldId> fields;
  for_each_field_touching(graph_, goal.object, goal.slot, goal.is_put, [&](FieldId field) {
    if (!resolved[field]) fields.push_back(field);
  });
  return fields;
}

std::span<const AccessId> AliasSearch::accesses_of(FieldId field, bool is_put) const {
  return is_put ? graph_.puts_of(field) : graph_.gets_of(field);
}

}  // namespace jpta
