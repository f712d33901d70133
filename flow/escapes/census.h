// All that the escape roots can reach, for the whole program at once and without contexts. It decides the allocations
// that are too long to walk, and costs about as much as solving the graph.
#pragma once

#include <optional>
#include <vector>

#include "flow/escapes/escape.h"
#include "pag/solving/solver.h"

namespace jpta::flow {

class EscapeCensus {
 public:
  EscapeCensus(const Program& program, Solver& solver, EscapeRoots& roots);

  // Fills in what an incomplete walk from `procedure` has left open.
  void complete(Escape& escape, ObjectId object, ProcedureId procedure);

 private:
  struct Content {
    FieldId field;
    SetId objects;
  };
  struct Way {  // towards an escape root: by a holder, or else directly
    std::optional<EscapeRoot> root;
    Holder holder;
  };

  void find_contents(EscapeRoots& roots);
  void spread(const EscapeRoot& root, SetId objects);
  bool is_seen_by_callers(ObjectId object, ProcedureId procedure);

  const Graph& graph_;
  Solver& solver_;
  IdVector<ObjectId, std::vector<Content>> contents_;
  IdVector<ObjectId, Way> ways_;
  absl::flat_hash_set<SetId> spread_;
};

}  // namespace jpta::flow
