// Subset constraints between sets of objects, solved while more are being added. It knows nothing of fields or calls.
//
// A vertex passes on only the objects that it has not passed on before (Pearce, Kelly and Hankin, SCAM 2003). Work
// goes in sweeps along a topological order, and vertices on a cycle without filters, whose sets must end up equal,
// become one. That is wave propagation (Pereira and Berlin, CGO 2009), except that the order and the cycles are found
// again only once the work done since outweighs the cost.
//
// Invariant: all that a vertex holds has been sent along all its edges. What it has yet to take in is in its inbox.
#pragma once

#include <absl/container/inlined_vector.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <queue>
#include <vector>

#include "pag/sets/object_sets.h"

namespace jpta {

enum class WatcherId : std::uint32_t {};  // means whatever the caller likes

// The first vertices are the nodes of the pointer assignment graph, and the rest continue their numbering.
class SubsetGraph {
 public:
  SubsetGraph(ObjectSets& sets, std::size_t vertex_count);

  NodeId add_vertex();
  void add_objects(SetId objects, NodeId to);                        // objects ⊆ pts(to)
  void add_subset(NodeId from, NodeId to, FilterId filter = kNone);  // pts(from) ∩ filter ⊆ pts(to)
  void watch(NodeId vertex, WatcherId watcher);

  bool is_solved() const { return waiting_.empty() && woken_.empty(); }
  // Lets each vertex take in its inbox, once at most. Returns the watchers whose vertex may have grown.
  std::vector<WatcherId> sweep();

  SetId points_to(NodeId vertex) { return vertices_[representative(vertex)].objects; }

 private:
  enum class LetterId : std::uint32_t {};

  struct Letter {  // in a list: an inbox, or the unused ones
    SetId objects;
    LetterId next;
  };
  struct Successor {
    NodeId vertex;
    FilterId filter;
    auto operator<=>(const Successor&) const = default;
  };
  struct Vertex {
    SetId objects = kEmptySet;
    LetterId inbox = kNone;
    std::uint32_t rank = UINT32_MAX;  // vertices newer than the order come last
    std::uint32_t last_sweep = 0;
    absl::InlinedVector<Successor, 2> successors;
    absl::InlinedVector<WatcherId, 4> watchers;
  };

  NodeId representative(NodeId vertex);
  void schedule(NodeId vertex);
  SetId unite_with_inbox(Vertex& vertex);
  void propagate(NodeId id);

  bool is_order_stale() const;
  void collapse_cycles();
  void merge(NodeId from, NodeId into);
  void tidy_edges();
  void rank_vertices();

  ObjectSets& sets_;
  IdVector<NodeId, Vertex> vertices_;
  IdVector<NodeId, NodeId> merged_into_;  // a union-find forest; only its roots hold anything
  IdVector<LetterId, Letter> letters_;
  LetterId unused_letters_ = kNone;
  std::vector<SetId> operands_;

  std::uint32_t sweep_number_ = 0;
  bool is_sweeping_ = false;
  // Each vertex with an inbox is in one of these two: by rank and id for this sweep, or waiting for the next.
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> queue_;
  std::vector<NodeId> waiting_;
  std::vector<WatcherId> woken_;

  std::size_t ordered_edges_ = 0;  // at the last ordering
  std::size_t new_edges_ = 0;      // since then
  std::size_t steps_ = 0;          // likewise
};

}  // namespace jpta
