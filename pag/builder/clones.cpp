#include "pag/builder/clones.h"

#include "classfile/descriptor.h"
#include "pag/builder/parts.h"

namespace jpta {
namespace {

// The body of Object.clone, for one call and some of its receivers.
Cursor open_clone(Parts& builder, Site site) {
  Cursor inside = builder.open_procedure(nullptr, site, "()Ljava/lang/Object;", /*has_receiver=*/true);
  builder.graph_.procedures[inside.procedure].is_inlined = true;
  return inside;
}

NodeId holding_clone(Draft& draft, const Cursor& at, ObjectId clone) {
  draft.note_making(clone, ObjectInfo::Making::kCloned);
  return draft.holding(at, clone);
}

}  // namespace

void Clones::add(const Cursor& at, std::string_view owner, NodeId original, NodeId result) {
  if (!is_array(owner) && is_array(at.cast)) owner = at.cast;  // Kotlin and old compilers name Object
  if (is_array(owner)) {
    NodeId array = holding_clone(builder_, at, builder_.some_array(at, owner));
    if (is_reference(owner.substr(1))) builder_.put(at, array, kElement, builder_.loaded(at, original, kElement));
    builder_.assign(at, array, result);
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
    if (type.kind == RuntimeType::Kind::kView || builder_.types.follows_leader(id)) continue;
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
  if (call.arrays == kNone) {
    call.arrays = builder_.graph_.tables.add({});
    Cursor inside = open_clone(builder_, call.at.site);
    Procedure procedure = builder_.graph_.procedures[inside.procedure];
    NodeId clone = builder_.heap.any_array(inside, {});
    builder_.put(inside, clone, kElement, builder_.loaded(inside, procedure.parameters[0], kElement));
    builder_.assign(inside, clone, procedure.result);
    builder_.call(call.at, {call.original}, call.result, inside.procedure, call.arrays);
  }
  builder_.graph_.tables[call.arrays].push_back({type, kNone});
}

void Clones::copy(const Call& call, TypeId type) {
  Cursor inside = open_clone(builder_, call.at.site);
  Procedure procedure = builder_.graph_.procedures[inside.procedure];
  if (builder_.types[type].is_opaque()) {
    builder_.assign(inside, procedure.parameters[0], procedure.result);  // it stands for its copies too
  } else {
    NodeId clone = holding_clone(builder_, inside, builder_.at_site(inside, ObjectInfo::Kind::kModel, type));
    for (Slot slot : builder_.heap.layout(type).fields) {
      builder_.put(inside, clone, slot.field, builder_.loaded(inside, procedure.parameters[0], slot.field));
    }
    builder_.linker.finalize_later(inside, builder_.types[type].klass, clone);
    builder_.assign(inside, clone, procedure.result);
  }
  auto [guard, is_new] = guards_.try_emplace(type);
  if (is_new) guard->second = builder_.graph_.tables.add({{type, kNone}});
  builder_.call(call.at, {call.original}, call.result, inside.procedure, guard->second);
}

}  // namespace jpta
