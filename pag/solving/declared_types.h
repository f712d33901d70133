// What the class files declare of values and fields. The graph leaves this out, since a solver that follows every
// object has no need of it; one that merges objects or fields does.
//
// Invariant: a declared type lists every type whose objects may be its instances, by the same test as a cast.
#pragma once

#include <cstdint>
#include <vector>

#include "pag/graph.h"

namespace jpta {

class Hierarchy;
struct Program;

enum class DeclaredId : std::uint32_t {};

struct DeclaredTypes {
  explicit DeclaredTypes(const Graph& graph)
      : nodes(graph.node_count(), kNone), fields(graph.data().field_count, kNone) {}

  IdVector<DeclaredId, std::vector<TypeId>> instances;
  // kNone where nothing is declared, or only Object. Local variables declare nothing: the nodes that have a type are
  // parameters, results, static fields, and what calls and reads of fields give.
  IdVector<NodeId, DeclaredId> nodes;
  IdVector<FieldId, DeclaredId> fields;
};

DeclaredTypes declared_types(const Program& program, Hierarchy& hierarchy);

}  // namespace jpta
