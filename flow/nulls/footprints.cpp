#include "flow/nulls/footprints.h"

#include <algorithm>

#include "flow/closure.h"

namespace jpta::flow {
namespace {

constexpr std::size_t kLargestFootprint = 48;  // methods

bool may_run_anything(const Operation& operation) {
  return operation.is_overridable || (operation.kind == Operation::Kind::kUnknownCall && operation.calls_back);
}

}  // namespace

bool Footprints::is_bounded(const Operation& call) {
  return !may_run_anything(call) && std::ranges::all_of(call.targets, [&](Name each) { return of(each).is_bounded; });
}

bool Footprints::may_write(const Operation& call, const Field& field) {
  return !is_bounded(call) ||
         std::ranges::any_of(call.targets, [&](Name each) { return of(each).writes.contains(&field); });
}

bool Footprints::may_read(const Operation& call, const Field& static_field) {
  return !is_bounded(call) ||
         std::ranges::any_of(call.targets, [&](Name each) { return of(each).static_reads.contains(&static_field); });
}

const Footprints::Footprint& Footprints::of(Name method) {
  if (const auto known = footprints_.find(method); known != footprints_.end()) return known->second;
  return footprints_.emplace(method, trace(method)).first->second;
}

Footprints::Footprint Footprints::trace(Name method) {
  const auto is_known_code = [](const Routine& routine) {
    return !routine.blocks.empty() && std::ranges::none_of(routine.operations, may_run_anything);
  };
  const auto has_failed = [&](Name callee) {
    const auto known = footprints_.find(callee);
    return known != footprints_.end() && !known->second.is_bounded;
  };
  const std::vector<Name> closure = bounded_closure(routines_, method, kLargestFootprint, is_known_code, has_failed);
  Footprint footprint{.is_bounded = !closure.empty()};
  for (Name each : closure) {
    for (const Operation& operation : routines_.of(each)->operations) {
      const bool is_store = operation.kind == Operation::Kind::kStore;
      if (!is_store && !operation.is_static) continue;
      (is_store ? footprint.writes : footprint.static_reads).insert(routines_.field_named(operation.member));
    }
  }
  return footprint;
}

}  // namespace jpta::flow
