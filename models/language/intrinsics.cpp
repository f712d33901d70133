// The words of the models' language that are written in C++.
#include <fmt/core.h>

#include "models/language/expander.h"

namespace jpta {
namespace {

NodeId make_view(Builder& builder, Expansion& e, const IntrinsicCall& call, bool is_fresh) {
  std::string_view type = call.type_or_returned(e);
  if (type.empty() || is_array(type)) return kNone;
  const ObjectInfo info{.kind = ObjectInfo::Kind::kJdkView,
                        .type = type,
                        .site = e.at.site,
                        .in_loop = e.at.in_loop,
                        .is_fresh = is_fresh,
                        .made_by = e.at.made_by};
  ObjectId object = builder.object(info, builder.types.named(RuntimeType::Kind::kView, type), e.at.procedure);
  return builder.holding(e.at, object);
}

// A collection of the JDK's choosing, which it may have made before.
NodeId view(Builder& builder, Expansion& e, const IntrinsicCall& call) { return make_view(builder, e, call, false); }
// One that is new each time.
NodeId fresh(Builder& builder, Expansion& e, const IntrinsicCall& call) { return make_view(builder, e, call, true); }

// An object of just that class, with no constructor run.
NodeId make_new(Builder& builder, Expansion& e, const IntrinsicCall& call) {
  const std::string_view type = call.type_or_returned(e);
  if (type.empty()) return kNone;
  const ObjectId object = builder.instance(e.at, type, ObjectInfo::Kind::kModel);
  builder.note_making(object, ObjectInfo::Making::kBare);
  return builder.holding(e.at, object);
}

// The same, with the operands in the reference fields that the class declares, in order.
NodeId filled(Builder& builder, Expansion& e, const IntrinsicCall& call) {
  const Class* type = builder.hierarchy.find(call.type_or_returned(e));
  if (type == nullptr) return kNone;
  const NodeId object = builder.node(e.at);
  builder.instantiate(e.at, type->name, object, ObjectInfo::Kind::kModel);
  std::size_t next = 0;
  for (const Field& field : type->fields) {
    if (field.is(kStatic) || !is_reference(field.descriptor)) continue;
    const NodeId value = call.operand(next++);  // a store of null is still a store, for the analysis of nulls
    builder.put(e.at, object, builder.field(field), value != kNone ? value : builder.node(e.at));
  }
  return object;
}

// An array of the type that the result is cast to, else of the one that the method returns.
NodeId array(Builder& builder, Expansion& e, const IntrinsicCall& /*call*/) {
  return builder.any_array(e.at, is_array(e.at.cast) ? e.at.cast : e.returned_type());
}

NodeId cast(Builder& builder, Expansion& e, const IntrinsicCall& call) {
  return builder.filtered(e.at, call.operand(0), builder.types.instances_of(call.type));
}

// Those objects whose methods are code, not family rows.
NodeId own(Builder& builder, Expansion& e, const IntrinsicCall& call) {
  return builder.filtered(e.at, call.operand(0), builder.types.own_code());
}

// The elements of those objects that are arrays. An object whose insides are unknown would give all that its maker has.
NodeId references_in(Builder& builder, Expansion& e, const IntrinsicCall& call) {
  const NodeId arrays = builder.filtered(e.at, call.operand(0), builder.types.instances_of("[Ljava/lang/Object;"));
  return builder.loaded(e.at, arrays, kElement);
}

// A map's values, for a reader that wants those of one key.
NodeId value_at(Builder& builder, Expansion& e, const IntrinsicCall& call) {
  return builder.loaded(e.at, call.operand(0), builder.model_field("value"), {.node = call.operand(1)});
}

NodeId put_at(Builder& builder, Expansion& e, const IntrinsicCall& call) {
  builder.put(e.at, call.operand(0), builder.model_field("value"), call.operand(2), {.node = call.operand(1)});
  return kNone;
}

// For a value that depends on itself: `sum = variable; flow(f(sum), sum)`.
NodeId variable(Builder& builder, Expansion& e, const IntrinsicCall& /*call*/) { return builder.node(e.at); }

NodeId flow(Builder& builder, Expansion& e, const IntrinsicCall& call) {
  builder.assign(e.at, call.operand(0), call.operand(1));
  return kNone;
}

// Sends what the rest of the script or macro throws to its operand.
NodeId divert(Builder& /*builder*/, Expansion& e, const IntrinsicCall& call) {
  e.at.thrown = call.operand(0);
  return kNone;
}

NodeId clone(Builder& builder, Expansion& e, const IntrinsicCall& /*call*/) {
  builder.clone(e.at, e.call.ref.owner, e.receiver(), e.call.result);
  return kNone;
}

constexpr NamedIntrinsic<Builder> kLanguageIntrinsics[] = {{"array", array},
                                                           {"as", cast},
                                                           {"clone", clone},
                                                           {"divert", divert},
                                                           {"filled", filled},
                                                           {"flow", flow},
                                                           {"fresh", fresh},
                                                           {"new", make_new},
                                                           {"own", own},
                                                           {"put_at", put_at},
                                                           {"references_in", references_in},
                                                           {"value_at", value_at},
                                                           {"variable", variable},
                                                           {"view", view}};

}  // namespace

Intrinsics<Builder> language_intrinsics() { return kLanguageIntrinsics; }

}  // namespace jpta
