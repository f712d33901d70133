// The part of the graph that queries have uncovered, with its brackets matched: every edge is a plain, filtered copy.
//
// A vertex is a node, a heap cell (one slot of one object), or a junction that several statements share. It has two
// sets. The backward search fills one with all that the vertex points to, once the vertex is *demanded*. The forward
// search fills the other with the *tracked* objects only; a vertex that holds one is *reached*. An edge that either
// search derives serves both, but lies idle until its target is demanded or its source is reached.
//
// Invariant: every edge follows from the rules of pag/graph.h, so both sets lie within the least solution.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <vector>

#include "cfl/set_network.h"
#include "pag/graph.h"

namespace jpta {

enum class VertexId : std::uint32_t {};

// What a vertex stands for. A junction has neither a node nor an object.
struct Location {
  NodeId node = kNone;
  ObjectId object = kNone;
  FieldId slot = kNone;
};

class DerivedGraph {
 public:
  DerivedGraph(const Graph& graph, ObjectSets& sets);

  // Vertices are made on first use.
  VertexId vertex(NodeId node);
  VertexId cell(ObjectId object, FieldId slot);
  VertexId add_junction() { return vertices_.add({}); }
  VertexId find(NodeId node) const { return node_vertices_[node]; }  // kNone if it has none yet

  IdRange<VertexId> vertices() const { return vertices_.ids(); }
  Location location(VertexId vertex) const { return vertices_[vertex].location; }
  std::size_t visited_nodes() const { return visited_nodes_; }

  void add_edge(VertexId from, VertexId to, FilterId filter = kNone);

  // The backward search.
  void demand(VertexId vertex);
  VertexId next_demanded();  // each demanded vertex once, for the caller to find its in-edges; then kNone
  void pull(VertexId from, VertexId to, FilterId filter);  // an edge into a demanded vertex, for this search only
  void add_found(VertexId vertex, SetId objects) { backward_.add_objects(backward_point(vertex), objects); }
  SetId found(VertexId vertex);
  void watch_found(VertexId vertex) { backward_.watch(backward_point(vertex), index_of(vertex)); }
  SetNetwork& backward() { return backward_; }

  // The forward search, which watches all its vertices.
  bool reach(VertexId vertex);                             // true the first time, for the caller to find its out-edges
  void push(VertexId from, VertexId to, FilterId filter);  // an edge out of a reached vertex, for this search only
  void add_tracked(VertexId vertex, SetId objects) { forward_.add_objects(forward_point(vertex), objects); }
  SetId tracked(VertexId vertex);
  SetNetwork& forward() { return forward_; }

 private:
  enum class IdleId : std::uint32_t {};
  struct IdleEdge {
    VertexId far_end;
    FilterId filter;
    IdleId next;
  };
  struct Vertex {
    Location location;
    PointId backward = kNone;
    PointId forward = kNone;
    IdleId idle_in = kNone;
    IdleId idle_out = kNone;
    bool is_demanded = false;
    bool is_reached = false;
  };

  PointId backward_point(VertexId vertex);
  PointId forward_point(VertexId vertex);
  void count_visit(const Vertex& vertex);

  IdVector<VertexId, Vertex> vertices_;
  IdVector<NodeId, VertexId> node_vertices_;
  absl::flat_hash_map<std::uint64_t, VertexId> cells_;
  IdVector<IdleId, IdleEdge> idle_edges_;
  std::vector<VertexId> newly_demanded_;
  SetNetwork backward_;
  SetNetwork forward_;
  std::size_t visited_nodes_ = 0;
};

}  // namespace jpta
