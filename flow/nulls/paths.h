// The names by which one method's nullness facts know its references.
//
// A *path* is a location, `x.f.g`, that starts at an SSA value or a static field. A *shape* is an expression as it is
// written, calls and elements included: two values of one shape need not be equal, so shapes never prove anything.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <vector>

#include "pag/lowering/control_flow.h"

namespace jpta::flow {

enum class PathId : std::uint32_t {};

class NullPaths {
 public:
  struct Path {
    PathId parent;       // kNone if it starts at a value, or is a static field
    const Field* field;  // null for the elements of an array
    std::vector<ValueId> loads;
    std::vector<std::uint32_t> stores;
  };
  struct Access {  // a load or store of a reference
    const Field* field = nullptr;
    PathId path = kNone;
    std::uint32_t store = 0;  // a store's number
  };

  NullPaths(const Method& method, const ControlFlow& flow, Hierarchy& hierarchy);

  ValueId uncast(ValueId value) const { return value == kNone ? value : uncast_[value]; }
  std::uint32_t shape_of(ValueId value) const { return shapes_[uncast(value)]; }
  PathId path_of(ValueId value) const { return loaded_from_[uncast(value)]; }
  Access access_at(std::uint16_t offset) const;  // has no path if the field is the JDK's, or is missing

  const IdVector<PathId, Path>& paths() const { return paths_; }
  const std::vector<PathId>& loaded_paths() const { return loaded_paths_; }
  std::uint32_t store_count() const { return store_count_; }

 private:
  void name(const Statement& statement, const Body& body);
  void note_access(const Statement& statement, const Field* field);

  const ClassFile& file_;
  Hierarchy& hierarchy_;
  IdVector<ValueId, ValueId> uncast_;
  IdVector<ValueId, std::uint32_t> shapes_, uses_as_base_;
  IdVector<ValueId, PathId> loaded_from_;
  IdVector<PathId, Path> paths_;
  std::vector<PathId> loaded_paths_;
  absl::flat_hash_map<std::tuple<PathId, ValueId, const Field*>, PathId> path_ids_;
  absl::flat_hash_map<std::vector<std::uint32_t>, std::uint32_t> shape_ids_;
  absl::flat_hash_map<std::uint16_t, Access> accesses_;
  std::uint32_t store_count_ = 0;
};

}  // namespace jpta::flow
