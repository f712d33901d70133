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
    select_for_external(called, selection);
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

// Outside the JDK, the effects of the method that runs count, whichever the call names.
Selection::Target Linkage::target_for(const Row& row, const Method& method) {
  Selection::Target found = target(row);
  if (method.owner->origin != Origin::kJdk || &row == &catalog_.native_row()) found.method = &method;
  return found;
}

Selection::Target Linkage::row_or_stub(const Method& method, LibraryStub& library) {
  const Row* row = method.owner->name == kObject && method.name != "getClass" ? nullptr : catalog_.row_for(method);
  return row != nullptr && row != &catalog_.summary_row() ? target_for(*row, method)
                                                          : Selection::Target{library.procedure(method)};
}

// An object of a library's type keeps that library's contract, wherever it comes from.
void Linkage::select_for_external(const VirtualMethod& called, Selection& selection) {
  if (called.resolved == nullptr) return selection.targets.push_back(target(catalog_.missing_row()));
  if (catalog_.treatments().hides_code_of(*called.resolved->owner)) {
    LibraryStub& library = *kit_.libraries.stub_of(*called.resolved->owner);
    const Row* family =
        called.owner == nullptr ? nullptr : catalog_.family_row(*called.owner, *called.owner, called.ref);
    selection.targets.push_back(family != nullptr ? target(*family) : row_or_stub(*called.resolved, library));
    builder_.note_modelled(*called.resolved);
    const bool has_own_row = family == nullptr && selection.targets[0].model != nullptr;
    if (has_own_row || (family == nullptr && library.reflects())) return;
  }
  selection.targets.push_back(target(catalog_.unseen_receiver_row()));
}

void Linkage::select_by_rows(const VirtualMethod& called, const RuntimeType& type, const Method* selected,
                             Selection& selection) {
  if (type.klass == nullptr || called.owner == nullptr || called.resolved == nullptr) return;
  const Method& reported = selected != nullptr ? *selected : *called.resolved;
  if (const Row* row = catalog_.family_row(*type.klass, *called.owner, called.ref)) {
    selection.targets = {target_for(*row, reported)};
  } else if (type.kind == RuntimeType::Kind::kLibraryMade) {
    const Row* own =
        reported.owner->name == kObject && reported.name != "getClass" ? nullptr : catalog_.row_for(reported);
    if (catalog_.treatments().hides_code_of(*reported.owner)) {
      selection.targets = {row_or_stub(reported, *kit_.libraries.stub_of(*reported.owner))};
    } else {
      selection.targets = {
          target(own != nullptr && own != &catalog_.summary_row() ? *own : *catalog_.macro("(library receiver)"))};
    }
  } else if (LibraryStub* library = kit_.libraries.stub_of(*type.klass)) {
    selection.targets = {row_or_stub(reported, *library)};
  } else if (type.kind == RuntimeType::Kind::kJdkMade) {
    const Row* own = catalog_.row_for(*called.resolved);
    if (own != nullptr && own != &catalog_.summary_row() && called.resolved->owner->name != kObject) {
      selection.targets = {target(*own)};
    } else {
      selection.targets = {{stubs_.procedure(Stubs::group_of_stub(type.maker), *called.resolved)}};
    }
  } else if (!passes_references(called.ref.descriptor)) {
    selection.targets = {target(catalog_.inert_row())};
  } else if (selected != nullptr && !catalog_.is_modelled(selected->owner->name)) {
    add_method(*selected, selection);  // a default or inherited method, which works through the others
  } else {
    selection.targets = {{stubs_.procedure(StubGroup::kGeneral, reported)}};
  }
  selection.reported = &reported;
  const bool may_have_code = type.kind == RuntimeType::Kind::kLibraryMade && !hides(*reported.owner);
  if (!may_have_code && !builder_.legend().bytecode.contains(&reported)) builder_.note_modelled(reported);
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
  const LibraryId above = type.klass != nullptr && !is_default ? catalog_.library_above(*type.klass) : LibraryId{kNone};
  if (above != kNone && catalog_.library_above(*selected->owner) == kNone) {
    builder_.note_modelled(*selected);
    selection.targets.push_back({kit_.libraries.stub(above).procedure(*selected)});
    return;
  }
  const Class* base = selected->owner->origin == Origin::kJdk ? nearest_jdk_class(type.klass) : nullptr;
  if (base != nullptr && hides(*base) && catalog_.row_for(*selected) == nullptr && !is_default) {
    builder_.note_modelled(*selected);
    selection.targets.push_back({stubs_.procedure(stub_group_of(*base), *selected)});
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
    LibraryStub* library = kit_.libraries.stub_of(*method.owner);
    selection.targets.push_back(
        {library != nullptr ? library->procedure(method) : stubs_.procedure(stub_group_of(*method.owner), method)});
  } else {
    selection.targets.push_back(target_for(*row, method));
  }
}

}  // namespace jpta
