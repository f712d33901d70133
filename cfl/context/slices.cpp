#include "cfl/context/slices.h"

#include <algorithm>

#include "cfl/context/dependence.h"

namespace jpta::context {
namespace {

class SourceFinder {
 public:
  SourceFinder(const Graph& graph, DemandSolver& coarse, bool deciders)
      : graph_(graph), data_(graph.data()), coarse_(coarse), deciders_(deciders) {}

  std::vector<SliceVertex> of_cell(ObjectId object, FieldId slot) && {
    for (AccessId put : coarse_.writers(object, slot)) {
      add(data_.accesses[put].value);
      if (deciders_) add(data_.accesses[put].base);
    }
    return std::move(sources_);
  }

  std::vector<SliceVertex> of_value(NodeId node) && {
    for (const Edge& edge : graph_.in_edges(node)) {
      if (edge.kind == EdgeKind::kAssign || edge.kind == EdgeKind::kExit) add(edge.node);
      if (edge.kind == EdgeKind::kGet) add_cells(edge.node, data_.accesses[edge.access()].field);
    }
    for (CallId call : graph_.virtual_calls_at(node)) add_exits(call, node);
    if (data_.nodes[node] != kNone) add_arguments(data_.nodes[node], node);
    return std::move(sources_);
  }

 private:
  void add(NodeId node) {
    if (node != kNone) sources_.push_back({node});
  }

  void add_cells(NodeId base, FieldId field) {
    if (deciders_) add(base);
    for (ObjectId object : coarse_.sets().objects(coarse_.points_to(base))) {
      graph_.for_each_slot(object, field, /*is_put=*/false, [&](Slot slot) {
        sources_.push_back({kNone, object, slot.field});
      });
    }
  }

  void add_exits(CallId id, NodeId into) {
    const Call& call = data_.calls[id];
    if (call.result != into && call.thrown != into) return;
    const std::size_t before = sources_.size();
    const auto add_if_filled = [&](NodeId exit) {
      if (exit != kNone && coarse_.points_to(exit) != kEmptySet) add(exit);
    };
    for (Receivers entry : coarse_.targets(id)) {
      if (call.result == into) add_if_filled(data_.procedures[entry.target].result);
      if (call.thrown == into) add_if_filled(data_.procedures[entry.target].thrown);
    }
    if (deciders_ && sources_.size() > before) add(call.arguments[0]);
  }

  void add_arguments(ProcedureId procedure, NodeId parameter) {
    const Operands& parameters = data_.procedures[procedure].parameters;
    const auto index = static_cast<std::size_t>(std::ranges::find(parameters, parameter) - parameters.begin());
    if (index == parameters.size()) return;
    for (CallId id : coarse_.callers(procedure)) {
      const Call& call = data_.calls[id];
      if (index < call.arguments.size()) add(call.arguments[index]);
      if (deciders_ && call.is_virtual() && !call.arguments.empty()) add(call.arguments[0]);
    }
  }

  const Graph& graph_;
  const GraphData& data_;
  DemandSolver& coarse_;
  bool deciders_;
  std::vector<SliceVertex> sources_;
};

}  // namespace

std::vector<SliceVertex> sources_of(const Graph& graph, DemandSolver& coarse, SliceVertex to, bool deciders) {
  SourceFinder finder(graph, coarse, deciders);
  return to.node != kNone ? std::move(finder).of_value(to.node) : std::move(finder).of_cell(to.object, to.slot);
}

bool SliceGauge::ends_slice(SliceVertex vertex) {
  const GraphData& data = graph_.data();
  const bool is_cell = vertex.node == kNone;
  const std::size_t size = coarse_.sets().size(is_cell ? coarse_.slot_points_to(vertex.object, vertex.slot)
                                                       : coarse_.points_to(vertex.node));
  if (size == 0) return true;
  if (is_cell) {
    const Type& type = data.types[data.objects[vertex.object].type];
    return type.is_opaque || (size > hub_objects_ && !holds_anything(type, vertex.slot));
  }
  const ProcedureId owner = data.nodes[vertex.node];
  return size > hub_objects_ && (owner == kNone || data.procedures[owner].thrown == vertex.node);
}

// Depth first, and for twice as long as the verdict needs. That proves the first half of the path large too, and as
// most large slices share one core, later walks soon meet it.
std::optional<SliceGauge::Vertices> SliceGauge::walk(std::span<const SliceVertex> starts, const Vertices& left_out) {
  struct Frame {
    SliceVertex vertex;
    std::size_t values_before;
    std::vector<SliceVertex> sources;
  };
  std::vector<Frame> path{{{}, 0, {starts.begin(), starts.end()}}};
  Vertices seen;
  std::size_t values = 0;
  const auto is_large = [&](const Frame& frame) { return values - frame.values_before > most_; };
  while (!path.empty() && values <= 2 * most_ && !is_large(path.back())) {
    if (path.back().sources.empty()) {
      path.pop_back();
      continue;
    }
    const SliceVertex vertex = path.back().sources.back();
    path.back().sources.pop_back();
    if (large_.contains(vertex)) {
      for (const Frame& frame : std::span(path).subspan(1)) large_.insert(frame.vertex);
      return std::nullopt;
    }
    if (seen.contains(vertex) || left_out.contains(vertex) || ends_slice(vertex)) continue;
    path.push_back({vertex, values, sources_of(graph_, coarse_, vertex, /*deciders=*/true)});
    seen.insert(vertex);
    if (vertex.node != kNone) ++values;
  }
  if (path.empty()) return seen;
  for (const Frame& frame : std::span(path).subspan(1)) {
    if (is_large(frame)) large_.insert(frame.vertex);
  }
  return std::nullopt;
}

bool SliceGauge::is_small(std::span<const SliceVertex> starts) {
  if (graph_.node_count() <= most_) return true;  // as the walk would find
  if (starts.size() == 1 && small_.contains(starts.front())) return true;
  std::optional<Vertices> slice = walk(starts, small_);
  if (slice && slice->size() + small_.size() > most_) slice = walk(starts, {});
  if (slice) small_.insert(slice->begin(), slice->end());
  return slice.has_value();
}

}  // namespace jpta::context
