#include "cfl/context/matched_paths.h"

#include <algorithm>

#include "cfl/statement_rules.h"

namespace jpta::context {
namespace {

class PathSearch {
 public:
  PathSearch(const Graph& graph, DemandSolver& coarse, Refinement& refinement, SetId objects)
      : graph_(graph),
        coarse_(coarse),
        sets_(coarse.sets()),
        refinement_(refinement),
        network_(refinement.network()),
        objects_(sets_.objects(objects)),
        paths_(objects_.size()),
        unexplained_(objects) {}

  std::vector<Path> run(std::span<const PointId> goals) && {
    for (PointId goal : goals) enqueue(goal, unexplained_, std::nullopt);
    for (current_ = 0; current_ < visits_.size() && unexplained_ != kEmptySet; ++current_) {
      const SetId objects = sets_.intersect(visits_[current_].objects, unexplained_);
      if (objects != kEmptySet) visit(network_.points[visits_[current_].point], objects);
    }
    return std::move(paths_);
  }

 private:
  static constexpr std::size_t kGoal = SIZE_MAX;
  struct Visit {
    PointId point;
    SetId objects;
    std::optional<PathStep> step;  // leads from here to `onward`
    std::size_t onward;
  };

  void enqueue(PointId point, SetId objects, std::optional<PathStep> step) {
    SetId& seen = seen_[point];
    objects = sets_.subtract(sets_.intersect(objects, objects_of(sets_, network_.points[point].value)), seen);
    if (objects == kEmptySet) return;
    seen = sets_.unite(seen, objects);
    visits_.push_back({point, objects, step, current_});
  }

  void visit(const Point& point, SetId objects) {
    if (point.is_leaf) {
      return finish(objects, point.node != kNone ? witnesses(graph_, coarse_, objects, point.node)
                                                 : witnesses(graph_, coarse_, objects, point.object, point.slot));
    }
    for (const Edge& edge : point.node == kNone ? std::span<const Edge>() : graph_.in_edges(point.node)) {
      if (edge.kind != EdgeKind::kNew || !sets_.contains(objects, edge.object())) continue;
      finish(sets_.single(edge.object()), {{{.kind = EdgeKind::kNew, .node = point.node}}});
    }
    // Links are made in an order that depends on earlier queries; paths must not.
    std::vector<const Link*> links;
    for (LinkId id = point.first_in; id != kNone; id = network_.links[id].next_in) links.push_back(&network_.links[id]);
    std::stable_sort(links.begin(), links.end(), [&](const Link* a, const Link* b) { return rank(*a) < rank(*b); });
    for (const Link* link : links) follow(*link, objects);
  }

  std::tuple<CallId, AccessId, NodeId, ObjectId> rank(const Link& link) const {
    return {link.step.call, link.step.access, network_.points[link.from].node, network_.points[link.from].object};
  }

  void follow(const Link& link, SetId objects) {
    if (link.kind == Link::Kind::kJoin) return enqueue(link.from, objects, std::nullopt);
    if (link.kind == Link::Kind::kBase) return follow_unrefined_cells(link, objects);
    if (link.kind == Link::Kind::kFlow) {
      return enqueue(link.from, link.step.filter == kNone ? objects : sets_.filter(objects, link.step.filter),
                     link.step);
    }
    if (link.kind != Link::Kind::kReceiver) return;
    for (Receivers entry : dispatch_call(sets_, graph_.data().calls[link.step.call], objects)) {
      if (entry.target == link.step.callee) enqueue(link.from, entry.objects, link.step);
    }
  }

  void follow_unrefined_cells(const Link& link, SetId objects) {
    for (ObjectId base : sets_.objects(objects_of(sets_, network_.points[link.from].value))) {
      graph_.for_each_slot(base, graph_.data().accesses[link.step.access].field, /*is_put=*/false, [&](Slot slot) {
        if (refinement_.is_refined(base, slot.field)) return;
        SetId held = sets_.intersect(sets_.intersect(objects, unexplained_), coarse_.slot_points_to(base, slot.field));
        if (held == kEmptySet) return;
        std::vector<Path> paths = witnesses(graph_, coarse_, held, base, slot.field);
        for (Path& path : paths) path.push_back(link.step);
        finish(held, std::move(paths));
      });
    }
  }

  // `starts` lead each of `objects` to the current point.
  void finish(SetId objects, std::vector<Path> starts) {
    std::size_t next = 0;
    for (ObjectId object : sets_.objects(objects)) {
      Path& start = starts[next++];
      Path& path = paths_[std::lower_bound(objects_.begin(), objects_.end(), object) - objects_.begin()];
      if (!path.empty()) continue;
      path = std::move(start);
      for (std::size_t at = current_; at != kGoal; at = visits_[at].onward) {
        if (const std::optional<PathStep>& step = visits_[at].step) path.push_back(*step);
      }
    }
    unexplained_ = sets_.subtract(unexplained_, objects);
  }

  const Graph& graph_;
  DemandSolver& coarse_;
  ObjectSets& sets_;
  Refinement& refinement_;
  const PieceNetwork& network_;
  std::vector<ObjectId> objects_;
  std::vector<Path> paths_;
  SetId unexplained_;
  std::vector<Visit> visits_;
  std::size_t current_ = kGoal;
  absl::flat_hash_map<PointId, SetId> seen_;
};

}  // namespace

std::vector<Path> matched_paths(const Graph& graph, DemandSolver& coarse, Refinement& refinement,
                                std::span<const PointId> goals, SetId objects) {
  return PathSearch(graph, coarse, refinement, objects).run(goals);
}

}  // namespace jpta::context
