#include "pag/solving/coarse_heap.h"

#include <utility>

namespace jpta {
namespace {

bool has_twins(FieldId field) { return field == kElement || index_of(field) >= kReservedFields; }

// Adds twin_of(FieldAccess) for each access that has one. Returns the original of every access.
template <typename TwinOf>
IdVector<AccessId, AccessId> add_twins(GraphData& data, TwinOf twin_of) {
  IdVector<AccessId, AccessId> originals;
  const IdRange<AccessId> given = data.accesses.ids();
  for (AccessId id : given) originals.add(id);
  for (AccessId id : given) {
    const FieldAccess access = data.accesses[id];
    if (access.base == kNone || !has_twins(access.field)) continue;
    data.accesses.add(twin_of(access));
    originals.add(id);
  }
  return originals;
}

IdVector<FieldId, FilterId> add_field_filters(GraphData& data, const DeclaredTypes& declared) {
  IdVector<DeclaredId, FilterId> by_type(declared.instances.size(), kNone);
  IdVector<FieldId, FilterId> filters;
  for (DeclaredId type : declared.fields) {
    if (type != kNone && by_type[type] == kNone) by_type[type] = data.filters.add({declared.instances[type]});
    filters.add(type == kNone ? FilterId{kNone} : by_type[type]);
  }
  return filters;
}

}  // namespace

CoarseHeap::CoarseHeap(GraphData data, Additions additions)
    : graph_(std::move(data)), additions_(std::move(additions)) {}

CoarseHeap CoarseHeap::field_based(const Graph& original) {
  GraphData data = original.data();
  Additions additions;
  additions.all_objects = data.objects.add({.type = data.types.add({.is_array = true})});
  const NodeId heap = data.nodes.add(kNone);
  data.allocations.push_back({kNone, additions.all_objects, heap});
  additions.originals = add_twins(data, [&](FieldAccess access) {
    access.base = heap;
    return access;
  });
  return {std::move(data), std::move(additions)};
}

CoarseHeap CoarseHeap::field_insensitive(const Graph& original, const DeclaredTypes& declared) {
  GraphData data = original.data();
  Additions additions;
  additions.filters = add_field_filters(data, declared);
  additions.all_fields = id_at<FieldId>(data.field_count++);
  data.is_program_field.resize(data.field_count);
  data.is_program_field.back() = true;  // so that the JDK's opaque objects do not gain it
  additions.originals = add_twins(data, [&](FieldAccess access) {
    const FilterId filter = additions.filters[std::exchange(access.field, additions.all_fields)];
    if (access.is_put || filter == kNone) return access;
    const NodeId unfiltered = data.nodes.add(access.procedure);
    data.assignments.push_back({access.procedure, unfiltered, std::exchange(access.value, unfiltered), filter});
    return access;
  });
  return {std::move(data), std::move(additions)};
}

std::optional<CoarseHeap::Cell> CoarseHeap::twin_of(ObjectId object, FieldId slot) const {
  if (!has_twins(slot)) return std::nullopt;
  const GraphData& data = graph_.data();
  const FilterId of_elements = slot == kElement ? data.types[data.objects[object].type].element_filter : kNone;
  if (additions_.all_objects != kNone) return Cell{additions_.all_objects, {slot, of_elements}};
  return Cell{object, {additions_.all_fields, slot == kElement ? of_elements : additions_.filters[slot]}};
}

}  // namespace jpta
