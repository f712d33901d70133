// Virtual calls: what one method runs on one type of receiver.
#include "models/linkage/linkage.h"

namespace jpta {
namespace {

const Class* nearest_jdk_class(const Class* type) {
  while (type != nullptr && type->origin != Origin::kJdk) type = type->super;
  return type;
}

}  // namespace

// A subclass of a collection runs the code, not the row; a view typed as one of its nested classes runs the row.
bool Linkage::needs_dispatch(const Method& method) {
  return catalog_.is_modelled(method.owner->name.substr(0, method.owner->name.find('$')));
}

Selection Linkage::dispatch(const VirtualMethod& called, TypeId receiver, const Method* selected) {
  const RuntimeType& type = kit_.types[receiver];
  Selection selection{.reported = nullptr};
  if (type.kind == RuntimeType::Kind::kUnseen) {
    selection.targets = {target(called.resolved != nullptr ? catalog_.unseen_receiver_row() : catalog_.missing_row())};
  } else if (type.has_family_rows()) {
    select_by_rows(called, type, selected, selection);
  } else {
    select_in_class(type, selected, selection);
    selection.reported = selected;
    const bool may_run_unseen = type.has_missing_supertype || type.kind == RuntimeType::Kind::kStandIn;
    if (selected == nullptr && !may_run_unseen) selection.reported.reset();
  }
  return selection;
}

void Linkage::select_by_rows(const VirtualMethod& called, const RuntimeType& type, const Method* selected,
                             Selection& selection) {
  if (type.klass == nullptr || called.owner == nullptr || called.resolved == nullptr) return;
  const Method& reported = selected != nullptr ? *selected : *called.resolved;
  if (const Row* row = catalog_.family_row(*type.klass, *called.owner, called.ref)) {
    selection.targets = {target(*row)};
  } else if (type.kind == RuntimeType::Kind::kJdkMade) {
    const Row* own = catalog_.row_for(*called.resolved);
    if (own != nullptr && own != &catalog_.summary_row() && called.resolved->owner->name != kObject) {
      selection.targets = {target(*own)};
    } else {
      selection.targets = {{stubs_.procedure(Stubs::area_of_stub(type.maker), *called.resolved)}};
    }
  } else if (!passes_references(called.ref.descriptor)) {
    selection.targets = {target(catalog_.inert_row())};
  } else if (selected != nullptr && !catalog_.is_modelled(selected->owner->name)) {
    add_method(*selected, selection);  // a default or inherited method, which works through the others
  } else {
    selection.targets = {{stubs_.procedure(Area::kGeneral, reported)}};
  }
  selection.reported = &reported;
  if (!builder_.legend().bytecode.contains(&reported)) builder_.note_modelled(reported);
}

void Linkage::select_in_class(const RuntimeType& type, const Method* selected, Selection& selection) {
  const bool is_default = selected == nullptr || selected->owner->is(kInterface) || selected->owner->name == kObject;
  if (type.has_missing_supertype && is_default) selection.targets.push_back(target(catalog_.missing_row()));
  if (type.kind == RuntimeType::Kind::kStandIn && !type.klass->is(kFinal) &&
      (selected == nullptr || (!selected->is(kFinal) && is_exported(*selected)))) {
    selection.targets.push_back(target(catalog_.overridden_row()));
  }
  if (selected == nullptr) return;
  // What a summarised class inherits works on fields that its stub does not fill.
  const Class* base = selected->owner->origin == Origin::kJdk ? nearest_jdk_class(type.klass) : nullptr;
  if (base != nullptr && hides(*base) && catalog_.row_for(*selected) == nullptr && !is_default) {
    builder_.note_modelled(*selected);
    selection.targets.push_back({stubs_.procedure(area_of(*base), *selected)});
  } else {
    add_method(*selected, selection);
  }
}

void Linkage::add_method(const Method& method, Selection& selection) {
  const Row* row = catalog_.row_for(method);
  if (row == nullptr) {
    if (method.has_code()) selection.targets.push_back({builder_.bytecode(method)});
    return;
  }
  builder_.note_modelled(method);
  if (row == &catalog_.summary_row()) {
    selection.targets.push_back({stubs_.procedure(area_of(*method.owner), method)});
  } else {
    selection.targets.push_back(target(*row));
    if (row == &catalog_.native_row()) selection.targets.back().method = &method;
  }
}

}  // namespace jpta
