#include "cfl/derived_graph.h"

namespace jpta {

DerivedGraph::DerivedGraph(const Graph& graph, ObjectSets& sets)
    : node_vertices_(graph.node_count(), kNone),
      backward_(sets, SetNetwork::Growth::kUpstream),
      forward_(sets, SetNetwork::Growth::kDownstream) {}

VertexId DerivedGraph::vertex(NodeId node) {
  VertexId& vertex = node_vertices_[node];
  if (vertex == kNone) vertex = vertices_.add({.location = {.node = node}});
  return vertex;
}

VertexId DerivedGraph::cell(ObjectId object, FieldId slot) {
  const auto [entry, is_new] = cells_.try_emplace(pair_key(object, slot));
  if (is_new) entry->second = vertices_.add({.location = {.object = object, .slot = slot}});
  return entry->second;
}

void DerivedGraph::add_edge(VertexId from, VertexId to, FilterId filter) {
  if (Vertex& target = vertices_[to]; target.is_demanded) {
    pull(from, to, filter);
  } else {
    target.idle_in = idle_edges_.add({from, filter, target.idle_in});
  }
  if (Vertex& source = vertices_[from]; source.is_reached) {
    push(from, to, filter);
  } else {
    source.idle_out = idle_edges_.add({to, filter, source.idle_out});
  }
}

void DerivedGraph::demand(VertexId vertex) {
  if (vertices_[vertex].is_demanded) return;
  count_visit(vertices_[vertex]);
  vertices_[vertex].is_demanded = true;
  newly_demanded_.push_back(vertex);
}

VertexId DerivedGraph::next_demanded() {
  if (newly_demanded_.empty()) return kNone;
  const VertexId vertex = newly_demanded_.back();
  newly_demanded_.pop_back();
  for (IdleId id = vertices_[vertex].idle_in; id != kNone; id = idle_edges_[id].next) {
    pull(idle_edges_[id].far_end, vertex, idle_edges_[id].filter);
  }
  return vertex;
}

void DerivedGraph::pull(VertexId from, VertexId to, FilterId filter) {
  demand(from);
  const PointId target = backward_point(to);
  backward_.add_link(backward_point(from), target, filter);
}

SetId DerivedGraph::found(VertexId vertex) {
  const PointId point = vertices_[vertex].backward;
  return point == kNone ? kEmptySet : backward_.objects(point);
}

bool DerivedGraph::reach(VertexId vertex) {
  if (vertices_[vertex].is_reached) return false;
  count_visit(vertices_[vertex]);
  vertices_[vertex].is_reached = true;
  for (IdleId id = vertices_[vertex].idle_out; id != kNone; id = idle_edges_[id].next) {
    push(vertex, idle_edges_[id].far_end, idle_edges_[id].filter);
  }
  return true;
}

void DerivedGraph::push(VertexId from, VertexId to, FilterId filter) {
  const PointId source = forward_point(from);
  forward_.add_link(source, forward_point(to), filter);
}

SetId DerivedGraph::tracked(VertexId vertex) {
  const PointId point = vertices_[vertex].forward;
  return point == kNone ? kEmptySet : forward_.objects(point);
}

PointId DerivedGraph::backward_point(VertexId vertex) {
  PointId& point = vertices_[vertex].backward;
  if (point == kNone) point = backward_.add_point();
  return point;
}

PointId DerivedGraph::forward_point(VertexId vertex) {
  PointId& point = vertices_[vertex].forward;
  if (point == kNone) {
    point = forward_.add_point();
    forward_.watch(point, index_of(vertex));
  }
  return point;
}

void DerivedGraph::count_visit(const Vertex& vertex) {
  if (vertex.location.node != kNone && !vertex.is_demanded && !vertex.is_reached) ++visited_nodes_;
}

}  // namespace jpta
