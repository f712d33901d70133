#include "baseline/subset_graph.h"

#include <algorithm>
#include <utility>

#include "pag/solving/components.h"

namespace jpta {

SubsetGraph::SubsetGraph(ObjectSets& sets, std::size_t vertex_count) : sets_(sets) {
  vertices_.reserve(vertex_count * 2);
  for (std::size_t i = 0; i < vertex_count; ++i) add_vertex();
}

NodeId SubsetGraph::add_vertex() {
  vertices_.resize(vertices_.size() + 1);
  return merged_into_.add(id_at<NodeId>(merged_into_.size()));
}

NodeId SubsetGraph::representative(NodeId vertex) {
  while (merged_into_[vertex] != vertex) vertex = merged_into_[vertex] = merged_into_[merged_into_[vertex]];
  return vertex;
}

void SubsetGraph::add_objects(SetId objects, NodeId to) {
  if (objects == kEmptySet) return;
  to = representative(to);
  Vertex& vertex = vertices_[to];
  if (objects == vertex.objects) return;
  if (vertex.inbox == kNone) {
    schedule(to);
  } else if (letters_[vertex.inbox].objects == objects) {
    return;
  }
  if (unused_letters_ == kNone) unused_letters_ = letters_.add({kEmptySet, kNone});
  const LetterId letter = std::exchange(unused_letters_, letters_[unused_letters_].next);
  letters_[letter] = {objects, vertex.inbox};
  vertex.inbox = letter;
}

void SubsetGraph::add_subset(NodeId from, NodeId to, FilterId filter) {
  from = representative(from);
  to = representative(to);
  if (from == to) return;
  vertices_[from].successors.push_back({to, filter});
  ++new_edges_;
  add_objects(sets_.filter(vertices_[from].objects, filter), to);
}

void SubsetGraph::watch(NodeId vertex, WatcherId watcher) {
  vertices_[representative(vertex)].watchers.push_back(watcher);
  if (points_to(vertex) != kEmptySet) woken_.push_back(watcher);
}

// A vertex that has had its turn waits. So do all between sweeps, when ranks may yet change.
void SubsetGraph::schedule(NodeId vertex) {
  if (!is_sweeping_ || vertices_[vertex].last_sweep == sweep_number_) {
    waiting_.push_back(vertex);
  } else {
    queue_.push(std::uint64_t{vertices_[vertex].rank} << 32 | index_of(vertex));
  }
}

std::vector<WatcherId> SubsetGraph::sweep() {
  if (is_order_stale()) {
    collapse_cycles();
    tidy_edges();
    rank_vertices();
  }
  ++sweep_number_;
  is_sweeping_ = true;
  for (NodeId vertex : std::exchange(waiting_, {})) {
    if (vertices_[vertex].inbox != kNone) schedule(vertex);
  }
  while (!queue_.empty()) {
    const auto vertex = id_at<NodeId>(queue_.top() & UINT32_MAX);
    queue_.pop();
    propagate(vertex);
  }
  is_sweeping_ = false;
  return std::exchange(woken_, {});
}

// One union of the whole inbox, where a union for each letter would store a set for each.
SetId SubsetGraph::unite_with_inbox(Vertex& vertex) {
  operands_.assign(1, vertex.objects);
  while (vertex.inbox != kNone) {
    const LetterId letter = vertex.inbox;
    operands_.push_back(letters_[letter].objects);
    vertex.inbox = std::exchange(letters_[letter].next, unused_letters_);
    unused_letters_ = letter;
  }
  return sets_.unite(operands_);
}

//  x = (T) y
//  ------------------- [Assign]
//  pts(y) ∩ T ⊆ pts(x)
void SubsetGraph::propagate(NodeId id) {
  Vertex& y = vertices_[id];
  y.last_sweep = sweep_number_;
  const SetId before = y.objects;
  y.objects = unite_with_inbox(y);
  const SetId new_in_y = sets_.subtract(y.objects, before);
  if (new_in_y == kEmptySet) return;
  for (const auto& [x, filter] : y.successors) add_objects(sets_.filter(new_in_y, filter), x);
  woken_.insert(woken_.end(), y.watchers.begin(), y.watchers.end());
  steps_ += 1 + y.successors.size();
}

// Ordering takes time linear in the graph, so this keeps it to a fixed share of the whole.
bool SubsetGraph::is_order_stale() const {
  return new_edges_ > 0 && (ordered_edges_ == 0 || new_edges_ + steps_ > vertices_.size() + ordered_edges_);
}

void SubsetGraph::collapse_cycles() {
  std::vector<Arc> arcs;
  arcs.reserve(ordered_edges_ + new_edges_);
  for (NodeId from : vertices_.ids()) {
    for (const auto& [to, filter] : vertices_[from].successors) {
      if (filter == kNone) arcs.emplace_back(index_of(from), index_of(to));
    }
  }
  const std::vector<std::uint32_t> components = topological_components(vertices_.size(), arcs);
  std::vector<NodeId> first_members(vertices_.size(), kNone);
  for (NodeId vertex : vertices_.ids()) {
    NodeId& first = first_members[components[index_of(vertex)]];
    if (first == kNone) {
      first = vertex;
    } else {
      merge(vertex, first);
    }
  }
}

// Only what both held has been sent along the edges of both. The rest goes back into the inbox.
void SubsetGraph::merge(NodeId from, NodeId into) {
  Vertex& source = vertices_[from];
  Vertex& target = vertices_[into];
  const SetId held = target.objects;
  if (source.objects != held) target.objects = kEmptySet;
  add_objects(held, into);
  add_objects(unite_with_inbox(source), into);
  target.successors.insert(target.successors.end(), source.successors.begin(), source.successors.end());
  target.watchers.insert(target.watchers.end(), source.watchers.begin(), source.watchers.end());
  source.successors.clear();
  source.watchers.clear();
  merged_into_[from] = into;
}

// Leaves each edge once, and between two different representatives.
void SubsetGraph::tidy_edges() {
  ordered_edges_ = new_edges_ = steps_ = 0;
  for (NodeId vertex : vertices_.ids()) {
    auto& successors = vertices_[vertex].successors;
    for (Successor& successor : successors) successor.vertex = representative(successor.vertex);
    const auto end = std::remove_if(successors.begin(), successors.end(),
                                    [&](const Successor& successor) { return successor.vertex == vertex; });
    std::sort(successors.begin(), end);
    successors.erase(std::unique(successors.begin(), end), successors.end());
    ordered_edges_ += successors.size();
  }
}

// Reverse postorder: topological, but for the edges that close a cycle through a filter.
void SubsetGraph::rank_vertices() {
  auto rank = static_cast<std::uint32_t>(vertices_.size());
  IdVector<NodeId, bool> seen(vertices_.size());
  std::vector<std::pair<NodeId, std::uint32_t>> path;  // with the number of successors done
  const auto enter = [&](NodeId vertex) {
    if (seen[vertex]) return;
    seen[vertex] = true;
    path.emplace_back(vertex, 0);
  };
  for (NodeId root : vertices_.ids()) {
    enter(root);
    while (!path.empty()) {
      auto& [id, done] = path.back();
      Vertex& vertex = vertices_[id];
      if (done < vertex.successors.size()) {
        enter(vertex.successors[done++].vertex);
      } else {
        vertex.rank = --rank;
        path.pop_back();
      }
    }
  }
}

}  // namespace jpta
