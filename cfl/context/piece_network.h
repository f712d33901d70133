// Vertices that hold objects with their contexts, and edges that pass on what is new.
//
// Invariant: the empty context covers all others, so no vertex gains an object in another context once it has it there.
#pragma once

#include <absl/container/inlined_vector.h>

#include <queue>
#include <vector>

#include "cfl/context/contexts.h"
#include "cfl/witness.h"
#include "pag/sets/object_sets.h"

namespace jpta::context {

struct Piece {  // objects, and the context in which they were made
  ContextId context;
  SetId objects;
};
using Pieces = absl::InlinedVector<Piece, 1>;  // sorted by context

enum class PointId : std::uint32_t {};  // a node or a heap cell, in one context
enum class LinkId : std::uint32_t {};

struct Link {
  enum class Kind : std::uint8_t {
    kFlow,      // passes objects on, through `step.filter`
    kReceiver,  // passes on those that `step.call` dispatches to `step.callee`
    kJoin,      // passes objects on, and is no step of a path
    kBase,      // of the get `step.access`, whose result is `to`
    kDispatch,  // the receiver of `step.call`, whose result or exception is `to`
    kSender,    // the base or receiver of the sender `label`
  };
  Kind kind;
  PointId from, to;
  PathStep step;
  std::uint32_t label = 0;
  LinkId next_out = kNone, next_in = kNone;
};

struct Point {
  NodeId node = kNone;  // or else a cell, or with no `slot` a junction of cells
  ObjectId object = kNone;
  FieldId slot = kNone;
  ContextId context = kAnyContext;
  SetId bound = kEmptySet;  // its set without contexts
  bool keeps_contexts = true;
  bool is_leaf = false;  // it is not refined: its value is `bound`
  bool is_queued = false;
  LinkId first_out = kNone, first_in = kNone;
  Pieces value, sent;
};

class PieceNetwork {
 public:
  explicit PieceNetwork(ObjectSets& sets) : sets_(sets) {}

  IdVector<PointId, Point> points;
  IdVector<LinkId, Link> links;

  void add(PointId to, Piece piece);
  LinkId connect(Link link);  // the caller applies it to what `from` has sent so far

  bool has_news() const { return !now_.empty() || !later_.empty(); }
  // A point whose value has grown, with the growth. Points are made from the query backwards, so newer ones go first.
  std::pair<PointId, Pieces> take_news();

 private:
  ObjectSets& sets_;
  std::priority_queue<PointId> now_, later_;
  PointId current_ = kNone;
};

SetId objects_of(ObjectSets& sets, const Pieces& pieces);

}  // namespace jpta::context
