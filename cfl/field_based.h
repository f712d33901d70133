// The last resort when time runs out: any put[f] matches any get[f], and a virtual call reaches every target in its
// table (RegularPT in Sridharan, Gopan, Shan and Bodík, OOPSLA 2005). With no brackets left to match, a query is plain
// reachability, and takes time linear in the graph.
//
// Applying every filter on a path would take a fixed point. A backward search applies only those nearest to the query,
// and a forward search stops at a filter that none of its objects passes.
//
// Invariant: an answer contains the least solution of the rules in pag/graph.h.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "pag/graph.h"
#include "pag/sets/object_sets.h"

namespace jpta {

class FieldBased {
 public:
  explicit FieldBased(const Graph& graph);

  // The union over the nodes, and over those slots of all objects. Ascending.
  std::vector<ObjectId> points_to(std::span<const NodeId> nodes, std::span<const FieldId> slots = {});
  std::vector<NodeId> flows_to(std::span<const ObjectId> ascending_objects);  // ascending

 private:
  // The graph's nodes keep their numbers. After them come two vertices for each field, then those of the tables.
  enum class Vertex : std::uint32_t {};

  // Lets pass what the filter does, or the receivers that the table sends to `target` (if kNone, anywhere).
  struct Gate {
    FilterId filter = kNone;
    TableId table = kNone;
    ProcedureId target = kNone;

    bool is_open() const { return filter == kNone && table == kNone; }
    auto operator<=>(const Gate&) const = default;
  };
  enum class ArcId : std::uint32_t {};
  struct Arc {
    Vertex from, to;
    Gate gate;
    ArcId next_out, next_in;
  };
  struct Ends {
    ArcId first_out = kNone, first_in = kNone;
  };
  struct Side {  // of a call: the caller's, the callee's, or a table's in between
    std::vector<Vertex> operands;
    Vertex result, thrown;
  };

  static Vertex vertex(NodeId node) { return id_at<Vertex>(index_of(node)); }
  static Side side_of(const Operands& operands, NodeId result, NodeId thrown);
  Vertex written(FieldId field) const { return id_at<Vertex>(graph_.node_count() + 2 * index_of(field)); }
  Vertex read(FieldId field) const { return id_at<Vertex>(index_of(written(field)) + 1); }

  void add_arc(Vertex from, Vertex to, Gate gate);
  void add_fields();
  void add_table(TableId table);
  void add_call(const Side& caller, ProcedureId callee, Gate receivers);
  void join(const Side& caller, const Side& callee, Gate receivers);

  SetId through(Gate gate, SetId objects);
  template <typename MayFollow>
  SetId objects_behind(std::vector<Vertex> pending, MayFollow may_follow);

  const Graph& graph_;
  ObjectSets sets_;
  IdVector<Vertex, Ends> vertices_;
  IdVector<ArcId, Arc> arcs_;
};

}  // namespace jpta
