// The two coarser models of the heap (Lhoták and Hendren, CC 2003), as graphs that any solver can solve. Each get and
// put of a named field, or of an array's elements, gains a twin that forgets one half of `o.f`:
//
//   field-based        x.f = y   adds   heap.f = y         where `heap` holds one object, which stands for all
//                      x = y.f   adds   x = heap.f
//   field-insensitive  x.f = y   adds   x.all = y          where `all` is one field, which stands for all
//                      x = y.f   adds   x = (T) y.all      and T is the declared type of f
//
// Reflection, and objects whose insides are unknown, still meet the original accesses, by their true bases. Without
// bases, one reflective call would hand every field of the program to unseen code, and every answer would have a gap.
//
// Invariant: the coarse graph has every statement of the original under the same ids, so its solution contains the
// original's. The object that it adds reaches none of the original nodes.
#pragma once

#include <optional>
#include <vector>

#include "pag/graph.h"
#include "pag/solving/declared_types.h"

namespace jpta {

class CoarseHeap {
 public:
  static CoarseHeap field_based(const Graph& original);
  static CoarseHeap field_insensitive(const Graph& original, const DeclaredTypes& declared);

  const Graph& graph() const { return graph_; }

  struct Cell {
    ObjectId object;
    Slot slot;  // with the filter through which it is read
  };
  // What a get of that slot of the original reads besides it.
  std::optional<Cell> twin_of(ObjectId object, FieldId slot) const;
  AccessId original_of(AccessId access) const { return additions_.originals[access]; }

 private:
  struct Additions {
    ObjectId all_objects = kNone;  // either this
    FieldId all_fields = kNone;    // or this, with a filter for each field
    IdVector<FieldId, FilterId> filters;
    IdVector<AccessId, AccessId> originals;
  };

  CoarseHeap(GraphData data, Additions additions);

  Graph graph_;
  Additions additions_;
};

}  // namespace jpta
