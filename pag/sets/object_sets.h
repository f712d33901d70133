// Sets of objects, hash-consed: equal sets are stored once and have one id, so a variable costs four bytes and the
// result of an operation can be remembered by its operands' ids (Barbar and Sui, SAS 2021).
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "pag/graph.h"

namespace jpta {

enum class SetId : std::uint32_t {};
inline constexpr SetId kEmptySet{0};

struct Receivers {
  ProcedureId target;  // as the table has it
  SetId objects;
};

// For one thread at a time. Spans that it returns stay valid as long as it lives.
class ObjectSets {
 public:
  explicit ObjectSets(const Graph& graph);
  ~ObjectSets();

  SetId single(ObjectId object);
  SetId from_sorted(std::span<const ObjectId> objects);

  SetId unite(SetId a, SetId b);
  SetId unite(std::span<const SetId> sets);  // stores no set but the result
  SetId subtract(SetId a, SetId b);
  SetId intersect(SetId a, SetId b);
  SetId filter(SetId set, FilterId filter);
  std::span<const Receivers> dispatch(SetId receivers, TableId table);  // sorted by target, each once
  // Cuts a set at fixed boundaries between ids, in ascending order. Sets that differ a little share most pieces.
  std::vector<SetId> pieces(SetId set);

  bool contains(SetId set, ObjectId object) const;
  bool intersects(SetId a, SetId b) const;
  std::size_t size(SetId set) const;               // constant time
  std::vector<ObjectId> objects(SetId set) const;  // ascending

  std::size_t set_count() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace jpta
