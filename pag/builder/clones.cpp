#include "pag/builder/clones.h"

#include "classfile/descriptor.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

// The body of Object.clone, for one call and some of its receivers.
Cursor open_clone(Draft& draft, Site site) {
  Cursor inside = open_procedure(draft, nullptr, site, "()Ljava/lang/Object;", /*has_receiver=*/true);
  draft.graph.procedures[inside.procedure].is_inlined = true;
  return inside;
}

}  // namespace

void Clones::add(const Cursor& at, std::string_view owner, NodeId original, NodeId result) {
  Draft& draft = builder_.draft;
  if (!is_array(owner) && is_array(at.cast)) owner = at.cast;  // Kotlin and old compilers name Object
  if (is_array(owner)) {
    NodeId array = draft.holding(at, builder_.heap.some_array(at, owner));
    if (is_reference(owner.substr(1))) draft.put(at, array, kElement, draft.loaded(at, original, kElement));
    draft.assign(at, array, result);
  } else if (original != kNone) {
    // The method is protected, so only a class's own code can clone it (JLS §6.6.2).
    calls_.push_back({at, at.site.method != nullptr ? at.site.method->owner : nullptr, original, result});
  }
}

bool Clones::settle() {
  bool any = false;
  const Class* cloneable = calls_.empty() ? nullptr : builder_.hierarchy.find("java/lang/Cloneable");
  for (; seen_types_ < builder_.types.size() && !calls_.empty(); ++seen_types_) {
    const TypeId id = id_at<TypeId>(seen_types_);
    const RuntimeType& type = builder_.types[id];
    if (type.kind == RuntimeType::Kind::kView || builder_.types.follows_wild(id)) continue;
    if (type.kind == RuntimeType::Kind::kStandIn || builder_.types.may_be(type, "java/lang/Cloneable", cloneable))
      cloneable_.push_back(id);
  }
  for (Call& call : calls_) {
    for (; call.seen_types < cloneable_.size(); ++call.seen_types) {
      TypeId id = cloneable_[call.seen_types];
      const RuntimeType& type = builder_.types[id];
      if (type.is_array()) {
        if (call.at.depth == 0) continue;  // arrays get only virtual calls
        add_array(call, id);
      } else {
        if (call.bound != nullptr && !builder_.types.may_be(type, call.bound->name, call.bound)) continue;
        copy(call, id);
      }
      any = true;
    }
  }
  return any;
}

// One object serves for all the array types: there are hundreds.
void Clones::add_array(Call& call, TypeId type) {
  Draft& draft = builder_.draft;
  if (call.arrays == kNone) {
    call.arrays = draft.graph.tables.add({});
    Cursor inside = open_clone(draft, call.at.site);
    Procedure procedure = draft.graph.procedures[inside.procedure];
    NodeId clone = builder_.heap.any_array(inside, {});
    draft.put(inside, clone, kElement, draft.loaded(inside, procedure.parameters[0], kElement));
    draft.assign(inside, clone, procedure.result);
    draft.call(call.at, {call.original}, call.result, inside.procedure, call.arrays);
  }
  draft.graph.tables[call.arrays].push_back({type, kNone});
}

void Clones::copy(const Call& call, TypeId type) {
  Draft& draft = builder_.draft;
  Cursor inside = open_clone(draft, call.at.site);
  Procedure procedure = draft.graph.procedures[inside.procedure];
  if (builder_.types[type].is_opaque()) {
    draft.assign(inside, procedure.parameters[0], procedure.result);  // it stands for its copies too
  } else {
    NodeId clone = draft.holding(inside, builder_.heap.at_site(inside, ObjectInfo::Kind::kModel, type));
    for (Slot slot : builder_.heap.layout(type).fields) {
      draft.put(inside, clone, slot.field, draft.loaded(inside, procedure.parameters[0], slot.field));
    }
    builder_.linker.finalize_later(inside, builder_.types[type].klass, clone);
    draft.assign(inside, clone, procedure.result);
  }
  auto [guard, is_new] = guards_.try_emplace(type);
  if (is_new) guard->second = draft.graph.tables.add({{type, kNone}});
  draft.call(call.at, {call.original}, call.result, inside.procedure, guard->second);
}

}  // namespace jpta
