// A field's default value stays hidden if no path through an initializer exposes the field before assigning it. A
// constructor exposes it by letting `this` go anywhere; a class initializer, by running code that may read it.
#include <algorithm>

#include "flow/nulls/fields.h"

namespace jpta::flow {
namespace {

enum class Outcome { kGoesOn, kAssigns, kExposes };

// `judge` is asked about each operation that can run while the field is unassigned.
bool never_exposes(const Routine& routine, const auto& judge) {
  if (routine.blocks.empty()) return false;
  std::vector<bool> is_reached(routine.blocks.size());
  std::vector<std::uint32_t> pending = {0};
  while (!pending.empty()) {
    const Routine::Block& block = routine.blocks[pending.back()];
    pending.pop_back();
    Outcome outcome = Outcome::kGoesOn;
    for (std::uint32_t i = block.first; i < block.last && outcome == Outcome::kGoesOn; ++i) {
      outcome = judge(routine.operations[i]);
    }
    if (outcome == Outcome::kExposes) return false;
    for (const ControlFlow::Jump& jump : block.jumps) {
      if (is_reached[jump.to] || (outcome == Outcome::kAssigns && !jump.is_exceptional)) continue;
      is_reached[jump.to] = true;
      pending.push_back(jump.to);
    }
  }
  return true;
}

bool stores_to(const Operation& operation, const Field& field, Footprints& footprints) {
  return operation.kind == Operation::Kind::kStore && footprints.routines().field_named(operation.member) == &field;
}

bool is_static_assigned_in_time(const Field& field, Footprints& footprints) {
  const Method* own = field.owner->declared_method("<clinit>", "()V");
  if (own == nullptr || !field.owner->missing_supertypes.empty()) return false;
  // The class counts as initialized while its supertypes' initializers run (JVMS §5.5).
  for (const Class* super : field.owner->supertypes) {
    const Method* initializer = super->declared_method("<clinit>", "()V");
    if (initializer == nullptr || initializer == own || !footprints.callees().is_followed(*initializer)) continue;
    const Operation run{.kind = Operation::Kind::kInitialize, .targets = {footprints.routines().name_of(*initializer)}};
    if (footprints.may_read(run, field)) return false;
  }
  return never_exposes(footprints.routine_of(*own), [&](const Operation& operation) {
    if (stores_to(operation, field, footprints)) return Outcome::kAssigns;
    const bool exposes =
        operation.kind == Operation::Kind::kReturn || (runs_code(operation) && footprints.may_read(operation, field));
    return exposes ? Outcome::kExposes : Outcome::kGoesOn;
  });
}

bool joins_this(const Routine& routine) {
  const auto has_this = [&](const std::vector<ControlFlow::Move>& moves) {
    return std::ranges::count(moves, routine.parameters.front(), &ControlFlow::Move::from) > 0;
  };
  return has_this(routine.entry_moves) || std::ranges::any_of(routine.blocks, [&](const Routine::Block& block) {
           return std::ranges::any_of(block.jumps, has_this, &ControlFlow::Jump::moves);
         });
}

// For each constructor in scope. `judge` gets an operation and `this`.
bool constructors_never_expose(const Class& type, Footprints& footprints, const auto& judge) {
  return std::ranges::all_of(type.methods, [&](const Method& method) {
    if (method.name != "<init>" || !footprints.callees().is_followed(method)) return true;
    const Routine& routine = footprints.routine_of(method);
    return !routine.parameters.empty() && !joins_this(routine) &&
           never_exposes(routine, [&](const Operation& each) { return judge(each, routine.parameters.front()); });
  });
}

// Of `super(…)` and `this(…)`: the class whose constructor it runs.
std::string_view constructed_part(const Operation& operation, ValueId self) {
  const bool constructs = operation.kind == Operation::Kind::kCall && operation.targets.front()->name == "<init>" &&
                          !operation.arguments.empty() && operation.arguments.front() == self;
  return constructs ? std::string_view(operation.targets.front()->owner) : std::string_view();
}

bool lets_go(const Operation& operation, ValueId self) {
  return operation.source == self || std::ranges::count(operation.arguments, self) > 0;
}

bool keeps_this_to_itself(const Class* type, Footprints& footprints) {
  const auto judge = [](const Operation& operation, ValueId self) {
    return lets_go(operation, self) && constructed_part(operation, self).empty() ? Outcome::kExposes : Outcome::kGoesOn;
  };
  for (; type != nullptr && type->origin != Origin::kJdk; type = type->super) {
    if (!constructors_never_expose(*type, footprints, judge)) return false;
  }
  return true;
}

}  // namespace

bool is_assigned_in_time(const Field& field, Footprints& footprints) {
  if (field.is(kStatic)) return is_static_assigned_in_time(field, footprints);
  const bool is_super_discreet = keeps_this_to_itself(field.owner->super, footprints);
  return constructors_never_expose(*field.owner, footprints, [&](const Operation& operation, ValueId self) {
    const std::string_view part = constructed_part(operation, self);
    if (part == field.owner->name) return Outcome::kAssigns;  // that constructor is checked too
    if (!part.empty()) return is_super_discreet ? Outcome::kGoesOn : Outcome::kExposes;
    if (operation.base == self && stores_to(operation, field, footprints)) return Outcome::kAssigns;
    return operation.kind == Operation::Kind::kReturn || lets_go(operation, self) ? Outcome::kExposes
                                                                                  : Outcome::kGoesOn;
  });
}

}  // namespace jpta::flow
