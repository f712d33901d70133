// Whether a reference can be null, across methods and through the heap. Each value, result, parameter and field is a
// *cell*, whose causes are a function of other cells' causes. A question makes the cells that it needs, and evaluates
// them until none changes: the least solution, so a cycle that no null enters has none.
//
// A method's values are solved in terms of its parameters, and each call puts in its own arguments (the functional
// approach of Sharir and Pnueli). So what one caller gives a helper does not come back to another. A load sees the
// stores whose base may be its own; where a setter or a getter has a parameter as the base, that is the caller's.
//
// Invariant: "safe" is said only of a finished solution. The verdict does not depend on earlier questions; which of
// several trails or doubts is given may.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <deque>
#include <functional>
#include <memory>
#include <optional>

#include "flow/nulls/calls.h"
#include "flow/nulls/causes.h"
#include "flow/nulls/fields.h"
#include "flow/threads.h"

namespace jpta::flow {

// What the questions about one program share. Without a solver there are no threads either, and fewer proofs.
struct NullWorld {
  NullWorld(const Program& whole, NullBodies& all_bodies, DemandSolver* points_to, std::function<Threads&()> of_threads)
      : program(whole),
        bodies(all_bodies),
        solver(points_to),
        threads(std::move(of_threads)),
        calls(whole, bodies.hierarchy(), bodies.footprints().callees(), solver) {}

  NullFields& fields() {
    if (!fields_) fields_.emplace(program, bodies.hierarchy(), bodies.footprints(), solver);
    return *fields_;
  }

  const Program& program;
  NullBodies& bodies;
  DemandSolver* solver;
  std::function<Threads&()> threads;
  NullCalls calls;

 private:
  std::optional<NullFields> fields_;
};

class Nullness {
 public:
  struct Verdict {
    enum class Kind { kSafe, kUnknown, kNull };
    Kind kind = Kind::kSafe;
    NullDoubt doubt;
    std::vector<NullStep> path;
  };

  // Once it has read more than `most_methods`, it proves nothing more.
  Nullness(NullWorld& world, Heartbeat heartbeat, std::size_t most_methods = SIZE_MAX)
      : world_(world), heartbeat_(std::move(heartbeat)), most_methods_(most_methods) {}

  Verdict of(const Method& method, const NullUse& use);  // the method is in scope, and has a body

 private:
  enum class CellId : std::uint32_t {};
  enum class Subject : std::uint8_t { kValue, kResult, kParameter, kField };
  struct Cell {
    Subject subject;
    bool is_queued = true;
    std::uint32_t index;  // of a value or parameter
    const Member* member;
    NullCauses causes;
    std::vector<CellId> readers;
  };
  struct Caller {
    const Method* method = nullptr;
    const NullBody::Call* call = nullptr;  // null if it is unseen
  };
  struct Write;

  // The solver (nullness.cpp)
  const NullCauses& read(Subject subject, const Member& member, std::uint32_t index = 0);
  bool solve();
  NullCauses evaluate(const Cell& cell);
  const NullBody* body_of(const Method& method);

  // Values and calls (nullness.cpp)
  NullCauses of_use(const Method& method, const NullUse& use, bool is_operand = true);
  NullCauses from_any_caller(const Method& method, const NullCauses& causes);
  void pass(const NullCauses& from, const NullCause& way, NullCauses& to);
  NullCauses of_value(const Method& method, ValueId value);
  NullCauses of_call(const Method& method, const NullBody::Call& call);
  void add_result(const Caller& caller, const Method& callee, bool is_direct, NullCauses& causes);
  NullCauses of_result(const Method& method);
  NullCauses of_parameter(const Method& method, std::uint32_t index);
  std::vector<Caller> callers_of(const Method& callee, std::uint32_t last_parameter);
  NullCause way_in(const Caller& caller, const Method& callee, std::uint32_t index);

  // The heap (heap.cpp)
  NullCauses of_load(const Method& method, ValueId value);
  void add_own_stores(const Method& method, const NullDefinition& load, NullCauses& causes);
  void add_other_stores(const Method& method, const NullDefinition& load, NullCauses& causes);
  bool stays_as_seen(const Method& method, const NullDefinition& load);
  std::optional<NullDoubt> doubt_about(const Method& method, const NullDefinition& load, bool was_set);
  NullCauses stored_in(const Field& field, NodeId base, Site load);
  NullCauses of_field(const Field& field);
  void add_write(Write write, NullCauses& causes);
  std::optional<std::uint16_t> parameter_at(const Method& method, ValueId value);

  struct Objects {
    bool has_vague_object = false, is_made_unseen = false;
    std::optional<bool> is_confined;
  };
  Objects& objects_at(NodeId node);

  NullWorld& world_;
  Heartbeat heartbeat_;
  std::size_t most_methods_;
  absl::flat_hash_set<const Method*> methods_;
  std::deque<Cell> cells_;
  absl::flat_hash_map<std::tuple<Subject, const Member*, std::uint32_t>, CellId> cell_ids_;
  absl::flat_hash_set<std::uint64_t> reads_;
  std::deque<CellId> queue_;
  CellId reader_ = kNone;
  Trails trails_;
  absl::flat_hash_map<SetId, Objects> objects_;
};

}  // namespace jpta::flow
