// Refines the demand solver's answers with calling contexts. A path now counts only if its calls and returns nest too,
// and a get meets a put only if one object, made in one context, is at both bases (Sridharan and Bodík, PLDI 2006).
//
// Matching both kinds of bracket exactly is undecidable, so contexts are bounded (contexts.h), where the paper merges
// recursive calls and gives up on a budget. The search runs backwards only. It asks the demand solver which puts write
// a cell and which calls reach a method, and then finds the contexts in which they do (senders.cpp). A value in a
// context is solved once, for all queries, which is what per-method summaries are for elsewhere.
//
// Effort goes where contexts tell things apart. A static field, an exception or a typed field that holds many objects
// without contexts is a hub that nearly everything passes through; it keeps that set.
//
// The limits are wider for a query that depends on little of the graph, and narrower for one that depends on very much
// (slices.h). The size of the rest does not matter.
//
// Invariant: a finished answer is the least solution of rules that depend only on the graph and the query. So it lies
// within the demand solver's, and is the same after any other queries.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "cfl/context/piece_network.h"
#include "cfl/context/slices.h"
#include "cfl/demand_solver.h"

namespace jpta::context {

class Refinement;

// Sizes are those of sets without contexts. On ecj, limits twice as wide take twice the time and make answers 0.1%
// smaller; without them, the search does not finish.
struct ContextLimits {
  int bits = 8;
  std::size_t hub_objects = 24;            // a static field, an exception or a typed field with more is not refined
  std::size_t gets = 24;                   // nor is a typed field that more statements read
  std::size_t most_objects = 4096;         // nor anything with more objects than this
  std::size_t objects_with_contexts = 8;   // a value with more forgets where they were made
  std::size_t bases = 128;                 // a put with more writes to them all alike
  std::size_t few_receivers = 8;           // a call with more targets searches them in no context
  std::uint32_t few_callers = 8;           // a procedure with more has contexts only if its result is a short way in
  std::uint32_t short_way = 24;            // in nodes
  std::uint32_t variety = 16;              // of the contexts of an object, or of a put to a typed field
  std::uint32_t collection_variety = 256;  // the same for the parts of a collection
  std::size_t points = 3'000'000;          // an unfinished search that is larger is thrown away
  bool counts_real_callers = false;        // and not all that share a table, of which unrelated code adds many
};

struct Budget {
  std::uint64_t steps;            // left; a step is one use of one edge
  std::function<bool()> is_late;  // asked now and then, if set
};

struct ContextCell {
  ObjectId object;
  FieldId slot;  // one that Graph::for_each_slot gives
  ContextId made_in = kAnyContext;
};

struct ContextQuery {  // the union of these
  std::vector<NodeId> nodes;
  std::vector<ContextCell> cells;
  // Without this, the search stops once it has found every object that the demand solver did, as it mostly does. The
  // objects are then the same, but may lack some of their contexts.
  bool needs_contexts = true;
};

class ContextSolver {
 public:
  // Sets are the demand solver's.
  ContextSolver(const Graph& graph, DemandSolver& coarse);
  ContextSolver(const Graph& graph, DemandSolver& coarse, ContextLimits limits);  // the same for every query
  ~ContextSolver();

  // Nothing if the budget runs out. The work done stays, so a later query may finish.
  std::optional<std::vector<Piece>> points_to(const ContextQuery& query, Budget& budget);

  // The objects that one run may have in both answers.
  SetId shared(std::span<const Piece> first, std::span<const Piece> second);

  // A shortest path, with its calls matched, for each of `objects` in ascending order; empty for one that is not in the
  // answer. Nothing if the budget runs out.
  std::optional<std::vector<Path>> witnesses(const ContextQuery& query, SetId objects, Budget& budget);

  std::size_t visited_points() const;

 private:
  // The queries that have the same limits share their work.
  struct Tier {
    ContextLimits limits;
    std::optional<SliceGauge> gauge;    // it takes the queries that this finds small; without one, all
    std::unique_ptr<Refinement> main;   // null until it is needed
    std::unique_ptr<Refinement> local;  // for short queries while the main one is overdue
    bool is_overdue = false;            // the last query ran out of budget in the main one
  };

  Tier& tier_of(const ContextQuery& query);
  Refinement& started(const Tier& tier, std::unique_ptr<Refinement>& refinement);
  void drop(std::unique_ptr<Refinement>& refinement);
  Refinement* solve(const ContextQuery& query, Budget& budget, std::vector<PointId>& goals);

  const Graph& graph_;
  DemandSolver& coarse_;
  Contexts contexts_;
  std::deque<Tier> tiers_;
  std::size_t dropped_points_ = 0;
};

}  // namespace jpta::context
