// Summarises methods bottom-up (Park, Kang and Han, 2008). A *module* is a strongly connected component of the call
// graph; its members are summarised again and again, from "never returns", until none changes.
//
// Where a read could not tell whether two paths are one object, the method is run again under each answer, and each
// run that says something new becomes a case. The paper forks at the read; running again needs no more machinery, and
// few methods have such reads. Recursive methods get the unconditional case only.
//
// Invariant: a summary depends on the routines below it and on the limit, and not on what was asked before.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "flow/interpreter.h"
#include "flow/routines.h"
#include "pag/solving/solver.h"

namespace jpta::flow {

// What the analyses of successive versions of one program share. For any thread.
class SummaryCache {
 public:
  struct Entry {
    std::shared_ptr<const Routine> routine;
    std::vector<std::shared_ptr<const Summary>> callees;  // those of `routine->callees` that it was made from
    std::size_t module_size = 0, partitions = 0;
    std::shared_ptr<const Summary> summary;
  };

  Names& names() { return names_; }
  std::optional<Entry> find(Name method) const;
  void keep(Entry entry);

 private:
  Names names_;
  mutable std::mutex mutex_;
  absl::flat_hash_map<Name, Entry> entries_;
};

class Summaries {
 public:
  // `partitions` limits the cases of a summary.
  Summaries(const Program& program, Hierarchy& hierarchy, const ModelSet& models, SummaryCache& cache,
            std::size_t partitions, Heartbeat heartbeat = {});

  const Summary& of(Name method);
  Routines& routines() { return routines_; }
  std::size_t computed() const { return computed_; }  // methods that the cache did not have

 private:
  using Module = std::vector<Name>;
  using Results = absl::flat_hash_map<Name, std::shared_ptr<const Summary>>;

  std::vector<Module> modules_below(Name method);
  bool reuse(const Module& module);
  void compute(const Module& module);
  Results fixed_point(const Module& module);
  Summary with_cases(const Routine& routine);
  Surroundings surroundings(const Results& module) const;
  std::vector<std::shared_ptr<const Summary>> callees_of(const Routine& routine, const Results& module) const;

  Routines routines_;
  SummaryCache& cache_;
  std::size_t partitions_;
  Heartbeat heartbeat_;
  Results done_;
  std::size_t computed_ = 0;
};

}  // namespace jpta::flow
