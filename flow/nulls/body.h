// A method as nullness sees it: where each reference comes from, and what the method's own code has shown about it at
// each use. That is a forward data-flow analysis over SSA values and over the access paths that the method loads.
//
// Invariant: a body says only what holds for any caller. What it knows of a field that is not final holds only if no
// other thread writes there, which is for its user to check.
#pragma once

#include <absl/container/node_hash_map.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "flow/nulls/footprints.h"

namespace jpta::flow {

struct NullUse {
  // A tested value may still be null, but its author has thought of that, so no finding passes through it.
  enum class Guard : std::uint8_t { kOpen, kTested, kProved };

  ValueId value = kNone;  // before any casts; kNone is the literal
  Guard guard = Guard::kProved;
  std::uint16_t offset = 0, depth = 0;  // the instruction that takes it, and the words above it on the stack
};

struct NullDefinition {
  enum class Kind : std::uint8_t { kOpaque, kObject, kParameter, kJoin, kCall, kField, kElement };
  // What the method has shown of the location that a load reads.
  enum class Known : std::uint8_t {
    kNothing,
    kWasSet,      // it is past its default value
    kStoredHere,  // it holds one of `inputs`, or is not null
    kNotNull,
  };

  Kind kind = Kind::kOpaque;
  Known known = Known::kNothing;
  bool is_chained = false;  // `known` is about a path through the load of `base`
  bool is_settled = false;  // the method has set or dereferenced the location, so nulls from afar are no findings
  std::uint16_t offset = 0;
  std::uint32_t index = 0;  // of a parameter, or in `calls`
  ValueId base = kNone;     // of a load, before any casts
  const Field* field = nullptr;
  std::vector<NullUse> inputs;  // of a join; of a load, the method's own stores that reach it
};

// What a call of a method tells its caller. Bit i is parameter i.
struct NullContract {
  bool returns = false;
  std::uint64_t proves = ~std::uint64_t{0}, tests = 0;
};

struct NullBody {
  struct Call {
    std::uint16_t offset;
    MemberRef ref;                  // for the making of a lambda, its body
    std::vector<ValueId> operands;  // as the graph has them
    std::vector<NullUse> arguments;
    bool makes_lambda = false;
  };
  struct Store {
    const Field* field;
    ValueId base;
    NullUse source;
    bool survives;  // some path returns without overwriting it
  };
  struct Dereference {
    Instruction instruction;
    NullUse base;
    bool is_reached;
  };

  const Call* call_at(std::uint32_t offset) const;

  IdVector<ValueId, NullDefinition> values;
  std::vector<Call> calls;                // by offset
  std::vector<Dereference> dereferences;  // likewise
  std::vector<Store> stores;
  std::vector<NullUse> returns;
  NullContract contract;
};

class NullBodies {
 public:
  NullBodies(Routines& routines, Hierarchy& hierarchy) : footprints_(routines), hierarchy_(hierarchy) {}

  const NullBody* of(const Method& method);  // null if its code cannot be read, or is too large
  Footprints& footprints() { return footprints_; }
  Hierarchy& hierarchy() { return hierarchy_; }

  // Of a short method, from its own code and `depth` levels of calls; otherwise one that says nothing.
  NullContract contract_of(const Method& method, int depth);

 private:
  Footprints footprints_;
  Hierarchy& hierarchy_;
  absl::node_hash_map<const Method*, std::optional<NullBody>> bodies_;
  absl::flat_hash_map<std::pair<const Method*, int>, NullContract> contracts_;
};

}  // namespace jpta::flow
