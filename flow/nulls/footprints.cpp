#include "flow/nulls/footprints.h"

#include <algorithm>

#include "flow/nulls/jdk.h"

namespace jpta::flow {
namespace {

constexpr std::size_t kLargestFootprint = 48;  // methods

bool may_run_anything(const Operation& operation) {
  return operation.is_overridable ||
         (operation.kind == Operation::Kind::kUnknownCall && !calls_nothing_back(operation.member));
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
  Footprint footprint{.is_bounded = true};
  std::vector<Name> closure = {method};
  for (std::size_t i = 0; i < closure.size(); ++i) {
    const Routine& routine = *routines_.of(closure[i]);
    if (routine.blocks.empty() || std::ranges::any_of(routine.operations, may_run_anything)) return {};
    for (Name callee : routine.callees) {
      if (std::ranges::count(closure, callee) == 0) closure.push_back(callee);
      const auto known = footprints_.find(callee);
      if (closure.size() > kLargestFootprint || (known != footprints_.end() && !known->second.is_bounded)) return {};
    }
    for (const Operation& operation : routine.operations) {
      const bool is_store = operation.kind == Operation::Kind::kStore;
      if (!is_store && !operation.is_static) continue;
      (is_store ? footprint.writes : footprint.static_reads).insert(routines_.field_named(operation.member));
    }
  }
  return footprint;
}

}  // namespace jpta::flow
