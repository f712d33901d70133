#include "cfl/context/refinement.h"

#include <algorithm>

#include "cfl/statement_rules.h"

namespace jpta::context {
namespace {

constexpr std::uint64_t kStepsBetweenChecks = 4096;

}  // namespace

Refinement::Refinement(const Graph& graph, DemandSolver& coarse, Contexts& contexts, const ContextLimits& limits)
    : graph_(graph),
      data_(graph.data()),
      coarse_(coarse),
      sets_(coarse.sets()),
      contexts_(contexts),
      limits_(limits),
      dependences_(graph, coarse, limits),
      network_(sets_),
      nodes_(graph.node_count()) {}

// The search widens by layers, and objects flow after each, so that it can stop as near to the query as possible.
void Refinement::step() {
  if (left_in_layer_ > 0) {
    --left_in_layer_;
    const PointId id = unexpanded_.front();
    unexpanded_.pop_front();
    expand(id);
  } else if (!unsent_.empty()) {
    const SenderId id = unsent_.back();
    unsent_.pop_back();
    start(id);
  } else if (network_.has_news()) {
    auto [id, news] = network_.take_news();
    for (LinkId link = network_.points[id].first_out; link != kNone; link = network_.links[link].next_out) {
      for (Piece piece : news) apply(Link(network_.links[link]), piece);
    }
  } else {
    for (AccessId put : std::exchange(wanting_, {})) want_objects(put);
    left_in_layer_ = unexpanded_.size();
  }
}

bool Refinement::run(Budget& budget, std::span<const PointId> enough) {
  for (std::uint64_t since_check = 0; !is_idle();) {
    while (!enough.empty() && is_full(enough.back())) {
      enough = enough.first(enough.size() - 1);
      if (enough.empty()) return true;
    }
    if (budget.steps == 0) return false;
    steps_ = 1;
    step();
    budget.steps -= std::min(budget.steps, steps_);
    if ((since_check += steps_) < kStepsBetweenChecks) continue;
    since_check = 0;
    if (budget.is_late && budget.is_late()) return false;
  }
  return true;
}

bool Refinement::is_full(PointId id) {
  const Point& point = network_.points[id];
  return objects_of(sets_, point.value) == point.bound;
}

// A context belongs to one procedure. A static field has none, so a path through it forgets its calls.
ContextId Refinement::inside(NodeId node, ProcedureId procedure, ContextId context) const {
  return node != kNone && procedure != kNone && data_.nodes[node] == procedure ? context : kAnyContext;
}

Refinement::NodeFacts& Refinement::facts(NodeId node) {
  NodeFacts& known = nodes_[node];
  if (known.bound != kNone) return known;
  known.bound = coarse_.points_to(node);
  const ProcedureId owner = data_.nodes[node];
  const std::size_t size = sets_.size(known.bound);
  const bool is_thrown = owner != kNone && data_.procedures[owner].thrown == node;
  known.is_leaf = size > (owner == kNone || is_thrown ? limits_.hub_objects : limits_.most_objects);
  known.keeps_contexts = !is_thrown && size <= limits_.objects_with_contexts;
  return known;
}

PointId Refinement::point(NodeId node, ContextId context) {
  if (node == kNone) return kNone;
  NodeFacts& known = facts(node);
  if (known.bound == kEmptySet) return kNone;
  if (context != kAnyContext && (known.is_leaf || dependences_.of(node) == 0)) context = kAnyContext;
  PointId& id = context == kAnyContext ? known.in_any_context
                                       : node_points_.try_emplace(pair_key(node, context), kNone).first->second;
  if (id != kNone) return id;
  id = network_.points.add({.node = node,
                            .context = context,
                            .bound = known.bound,
                            .keeps_contexts = known.keeps_contexts,
                            .is_leaf = known.is_leaf});
  unexpanded_.push_back(id);
  return id;
}

bool Refinement::is_refined(ObjectId object, FieldId slot) {
  auto [entry, is_new] = is_refined_.try_emplace(pair_key(object, slot));
  if (!is_new) return entry->second;
  const Type& type = data_.types[data_.objects[object].type];
  std::size_t size = sets_.size(coarse_.slot_points_to(object, slot));
  if (type.is_opaque || size == 0) return entry->second = false;
  if (holds_anything(type, slot)) return entry->second = size <= limits_.most_objects;
  return entry->second = size <= limits_.hub_objects && !dependences_.is_hub(slot);
}

PointId Refinement::point(const ContextCell& cell) {
  SetId bound = coarse_.slot_points_to(cell.object, cell.slot);
  if (bound == kEmptySet) return kNone;
  auto [entry, is_new] =
      cell_points_.try_emplace({cell.object, cell.slot, cell.made_in}, id_at<PointId>(network_.points.size()));
  if (is_new) {
    network_.points.add({.object = cell.object,
                         .slot = cell.slot,
                         .context = cell.made_in,
                         .bound = bound,
                         .keeps_contexts = sets_.size(bound) <= limits_.objects_with_contexts,
                         .is_leaf = !is_refined(cell.object, cell.slot)});
    unexpanded_.push_back(entry->second);
  }
  return entry->second;
}

const std::vector<CallId>& Refinement::callers(ProcedureId procedure) {
  auto [entry, is_new] = callers_.try_emplace(procedure);
  if (is_new) entry->second = &caller_lists_.emplace_back(coarse_.callers(procedure));
  return *entry->second;
}

std::uint32_t Refinement::caller_count(ProcedureId procedure) {
  const std::uint32_t possible = contexts_.possible_callers(procedure);
  if (!limits_.counts_real_callers || possible <= 1) return possible;
  return std::clamp(static_cast<std::uint32_t>(callers(procedure).size()), 1U, possible);
}

// Most calls throw nothing, and their receivers need not be found.
bool Refinement::has_exit(CallId id, NodeId into) {
  const Call& call = data_.calls[id];
  auto [entry, is_new] = has_exit_.try_emplace(pair_key(id, into));
  if (!is_new) return entry->second;
  auto holds = [&](NodeId exit) { return exit != kNone && facts(exit).bound != kEmptySet; };
  for (Receivers target : coarse_.targets(id)) {
    const Procedure& callee = data_.procedures[target.target];
    entry->second |= (call.result == into && holds(callee.result)) || (call.thrown == into && holds(callee.thrown));
  }
  return entry->second;
}

void Refinement::expand(PointId id) {
  const NodeId node = network_.points[id].node;
  if (network_.points[id].is_leaf) return network_.add(id, {kAnyContext, network_.points[id].bound});
  if (node == kNone) return expand_cell(id);
  const ProcedureId owner = data_.nodes[node];
  for (const Edge& edge : graph_.in_edges(node)) expand_edge(id, edge);
  for (CallId call_id : graph_.virtual_calls_at(node)) {
    const Call& call = data_.calls[call_id];
    if (call.result != node && call.thrown != node) continue;
    ContextId context = inside(node, call.caller, network_.points[id].context);
    if (!has_exit(call_id, node)) continue;
    PointId receiver = point(call.arguments[0], inside(call.arguments[0], call.caller, context));
    connect({Link::Kind::kDispatch, receiver, id, {.call = call_id}});
  }
  if (owner == kNone) return;
  const Operands& parameters = data_.procedures[owner].parameters;
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    if (parameters[index] == node) expand_parameter(id, owner, index);
  }
}

ContextId Refinement::made_in(ObjectId object, NodeId node, ContextId context) {
  if (context == kAnyContext || data_.objects[object].allocator != data_.nodes[node]) return kAnyContext;
  return contexts_.at_most(context, dependences_.variety_of(object));
}

// The context in which a call's target is searched for what it returns or throws.
ContextId Refinement::context_of_callee(ContextId caller, CallId call, ProcedureId callee, NodeId exit) {
  if (contexts_.only_call(callee) != kNone && data_.procedures[callee].is_inlined) return caller;
  const bool is_thrown = exit == data_.procedures[callee].thrown;
  const Dependence depends = dependences_.of(exit) & (is_thrown ? ~kFresh : ~Dependence{0});
  if (depends == 0 || dependences_.has_many_targets(call)) return kAnyContext;
  const bool is_short = !is_thrown && dependences_.slice_size(exit) <= limits_.short_way;
  const bool can_differ = sets_.size(facts(exit).bound) > 1 || (depends & kFresh) != 0;
  if (caller_count(callee) > limits_.few_callers && !(is_short && can_differ)) return kAnyContext;
  return contexts_.enter(
      contexts_.at_most(caller, is_short && can_differ ? limits_.collection_variety : limits_.variety), call, callee,
      caller_count(callee), limits_.bits);
}

void Refinement::expand_edge(PointId id, const Edge& edge) {
  const NodeId node = network_.points[id].node;
  const ContextId context = network_.points[id].context;
  const ProcedureId owner = data_.nodes[node];
  switch (edge.kind) {
    case EdgeKind::kNew:
      return network_.add(id, {made_in(edge.object(), node, context), sets_.single(edge.object())});
    case EdgeKind::kAssign:
      if (edge.filter() != kNone && sets_.filter(facts(edge.node).bound, edge.filter()) == kEmptySet) return;
      return connect({Link::Kind::kFlow,
                      point(edge.node, inside(edge.node, owner, context)),
                      id,
                      {.node = node, .filter = edge.filter()}});
    case EdgeKind::kGet:
      return connect({Link::Kind::kBase,
                      point(edge.node, inside(edge.node, owner, context)),
                      id,
                      {.kind = EdgeKind::kGet, .node = node, .access = edge.access()}});
    case EdgeKind::kExit:
      return return_from(id, edge.call(), data_.calls[edge.call()].target);
    default:  // kEnter is among the callers, and kPut only has the node as its base
      return;
  }
}

//  r = m(…) at call c, in context C
//  -------------------------------- [Return]
//  pts(result of m, c·C) ⊆ pts(r, C)
void Refinement::return_from(PointId id, CallId call_id, ProcedureId callee) {
  const NodeId node = network_.points[id].node;
  const Call& call = data_.calls[call_id];
  const Procedure& target = data_.procedures[callee];
  const ContextId caller = inside(node, call.caller, network_.points[id].context);
  for (bool is_thrown : {false, true}) {
    if ((is_thrown ? call.thrown : call.result) != node) continue;
    NodeId exit = is_thrown ? target.thrown : target.result;
    if (exit == kNone || facts(exit).bound == kEmptySet) continue;
    ContextId context = context_of_callee(caller, call_id, callee, exit);
    PointId from = point(exit, inside(exit, callee, context));
    if (from == kNone) continue;
    connect({Link::Kind::kFlow,
             from,
             id,
             {.kind = EdgeKind::kExit, .node = node, .call = call_id, .callee = callee, .is_thrown = is_thrown}});
  }
}

//  call c passes a as parameter p                  any call c passes a as p
//  ------------------------------ [Argument]       ------------------------ [Any caller]
//    pts(a, C) ⊆ pts(p, c·C)                        pts(a, ε) ⊆ pts(p, ε)
void Refinement::expand_parameter(PointId id, ProcedureId procedure, std::size_t index) {
  const ContextId context = network_.points[id].context;
  const CallId only = contexts_.only_call(procedure);
  if (context != kAnyContext) {
    for (CallId call : contexts_.calls_itself(procedure) ? std::span(callers(procedure)) : std::span<const CallId>()) {
      if (data_.calls[call].caller == procedure) pass_argument(id, call, context, procedure, index);
    }
    if (only != kNone) return pass_argument(id, only, context, procedure, index);
    return pass_argument(id, contexts_.innermost(context), contexts_.leave(context), procedure, index);
  }
  for (CallId call : callers(procedure)) {
    if (depends_on_dispatch(call, index)) {
      want_argument(call, {procedure, index, id});
    } else {
      pass_argument(id, call, kAnyContext, procedure, index);
    }
  }
}

void Refinement::pass_argument(PointId id, CallId call_id, ContextId caller, ProcedureId callee, std::size_t index) {
  const Call& call = data_.calls[call_id];
  if (index >= call.arguments.size()) return;
  // A procedure's only call may still never run it.
  if (call.is_virtual() && contexts_.only_call(callee) != kNone && callers(callee).empty()) return;
  PointId from = point(call.arguments[index], inside(call.arguments[index], call.caller, caller));
  connect({call.is_virtual() && index == 0 ? Link::Kind::kReceiver : Link::Kind::kFlow,
           from,
           id,
           {.kind = EdgeKind::kEnter, .node = network_.points[id].node, .call = call_id, .callee = callee}});
}

void Refinement::connect(const Link& link) {
  ++steps_;
  if (link.from == kNone) return;
  network_.connect(link);
  for (Piece piece : Pieces(network_.points[link.from].sent)) apply(link, piece);
}

void Refinement::apply(const Link& link, Piece piece) {
  ++steps_;
  switch (link.kind) {
    case Link::Kind::kFlow:
    case Link::Kind::kJoin:
      if (link.step.filter != kNone) piece.objects = sets_.filter(piece.objects, link.step.filter);
      return network_.add(link.to, piece);
    case Link::Kind::kBase:
      return load(link, piece);
    case Link::Kind::kSender:
      return send(id_at<SenderId>(link.label), piece);
    case Link::Kind::kReceiver:
      piece.objects = receivers_of(sets_, data_.calls[link.step.call], piece.objects, link.step.callee);
      return network_.add(link.to, piece);
    case Link::Kind::kDispatch:
      for (Receivers entry : dispatch_call(sets_, data_.calls[link.step.call], piece.objects)) {
        ++steps_;
        if (dispatched_.emplace(link.to, link.step.call, entry.target).second) {
          return_from(link.to, link.step.call, entry.target);
        }
      }
  }
}

const Refinement::Load& Refinement::load_from(SetId bases, FieldId field) {
  if (auto known = load_by_key_.find(pair_key(bases, field)); known != load_by_key_.end()) return *known->second;
  Load& found = loads_.emplace_back();
  std::vector<SetId> unrefined;
  for (ObjectId base : sets_.objects(bases)) {
    graph_.for_each_slot(base, field, /*is_put=*/false, [&](Slot slot) {
      ++steps_;
      if (is_refined(base, slot.field)) return static_cast<void>(found.refined.emplace_back(base, slot.field));
      unrefined.push_back(coarse_.slot_points_to(base, slot.field));
    });
  }
  std::sort(unrefined.begin(), unrefined.end());
  unrefined.erase(std::unique(unrefined.begin(), unrefined.end()), unrefined.end());
  found.unrefined = sets_.unite(unrefined);
  return *(load_by_key_[pair_key(bases, field)] = &found);
}

//  x = y.f    (o, H) ∈ pts(y, C)
//  ----------------------------- [Get]
//    pts((o, H).f) ⊆ pts(x, C)
void Refinement::load(const Link& link, Piece bases) {
  const FieldId field = data_.accesses[link.step.access].field;
  const Load& found = load_from(bases.objects, field);
  network_.add(link.to, {kAnyContext, found.unrefined});
  if (found.refined.empty()) return;
  if (found.refined.size() == 1) {
    auto [object, slot] = found.refined[0];
    return connect({Link::Kind::kFlow, point({object, slot, bases.context}), link.to, link.step});
  }
  // Gets that read the same cells share one junction of them.
  auto [entry, is_new] =
      junctions_.try_emplace({bases.objects, field, bases.context}, id_at<PointId>(network_.points.size()));
  const PointId junction = entry->second;
  if (is_new) {
    network_.points.add({});
    for (auto [object, slot] : found.refined)
      connect({Link::Kind::kJoin, point({object, slot, bases.context}), junction});
  }
  connect({Link::Kind::kFlow, junction, link.to, link.step});
}

}  // namespace jpta::context
