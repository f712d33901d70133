// The words of the models' language that are written in C++.
#include <fmt/core.h>

#include "models/language/expansion.h"
#include "models/platform/platform.h"
#include "models/reflection/reflection.h"

namespace jpta {
namespace {

// The type in angle brackets, else the one that the method returns.
std::string_view type_made(const Expansion& e, const IntrinsicCall& call) {
  return call.type.empty() ? e.returned_type() : call.type;
}

Area area_called(const Expansion& e) {
  return e.call.method != nullptr ? area_of(*e.call.method->owner) : Area::kValues;
}

std::string called_name(const Expansion& e) {
  return fmt::format("{}.{}", java_name(e.call.method != nullptr ? e.call.method->owner->name : e.call.ref.owner),
                     e.call.ref.name);
}

NodeId make_view(Expansion& e, const IntrinsicCall& call, bool is_fresh) {
  std::string_view type = type_made(e, call);
  if (type.empty() || is_array(type)) return kNone;
  ObjectId object =
      e.builder.heap.at_site(e.at, ObjectInfo::Kind::kJdkView, e.builder.types.named(RuntimeType::Kind::kView, type));
  e.builder.draft.legend.objects[object].is_fresh = is_fresh;
  return e.builder.draft.holding(e.at, object);
}

// A container of the JDK's choosing, which it may have made before.
NodeId view(Expansion& e, const IntrinsicCall& call) { return make_view(e, call, false); }
// One that is new each time.
NodeId fresh(Expansion& e, const IntrinsicCall& call) { return make_view(e, call, true); }

// An object of just that class, with no constructor run.
NodeId make_new(Expansion& e, const IntrinsicCall& call) {
  return e.builder.draft.holding(e.at, e.builder.heap.instance(e.at, type_made(e, call), ObjectInfo::Kind::kModel));
}

// An array of the type that the result is cast to, else of the one that the method returns.
NodeId array(Expansion& e, const IntrinsicCall& /*call*/) {
  return e.builder.heap.any_array(e.at, is_array(e.at.cast) ? e.at.cast : e.returned_type());
}

// What the JDK makes of its own, with nothing of the program's inside.
NodeId made(Expansion& e, const IntrinsicCall& call) {
  std::string_view type = type_made(e, call);
  if (type.empty()) return kNone;
  const Class* klass = is_array(type) ? nullptr : e.builder.hierarchy.find(type);
  Area area = klass != nullptr && area_of(*klass) != Area::kAnalysed && klass->name != kObject ? area_of(*klass)
                                                                                               : Area::kValues;
  return e.builder.draft.holding(e.at, e.builder.summaries.made(area, type));
}

// What the general summary may return: anything that it made or was handed.
NodeId kept(Expansion& e, const IntrinsicCall& call) {
  std::string_view type = type_made(e, call);
  return type.empty() ? NodeId{kNone} : e.builder.summaries.results(Area::kGeneral, type);
}

// Hands objects to the summary of the class in angle brackets, else to the general one.
NodeId hand(Expansion& e, const IntrinsicCall& call) {
  Area area = call.type.empty() ? Area::kGeneral : area_of(*e.builder.hierarchy.find(call.type));
  e.builder.summaries.hand(e.at, area, call.operand(0));
  e.builder.summaries.rethrow(e.at, area);
  return kNone;
}

NodeId cast(Expansion& e, const IntrinsicCall& call) {
  return e.builder.draft.filtered(e.at, call.operand(0), e.builder.types.instances_of(call.type));
}

// Those objects whose methods are code, not family rows.
NodeId own(Expansion& e, const IntrinsicCall& call) {
  return e.builder.draft.filtered(e.at, call.operand(0), e.builder.types.own_code());
}

// For a value that depends on itself: `sum = variable; flow(f(sum), sum)`.
NodeId variable(Expansion& e, const IntrinsicCall& /*call*/) { return e.builder.draft.node(e.at); }

NodeId flow(Expansion& e, const IntrinsicCall& call) {
  e.builder.draft.assign(e.at, call.operand(0), call.operand(1));
  return kNone;
}

// Sends what the rest of the script or macro throws to its operand.
NodeId divert(Expansion& e, const IntrinsicCall& call) {
  e.at.thrown = call.operand(0);
  return kNone;
}

NodeId clone(Expansion& e, const IntrinsicCall& /*call*/) {
  e.builder.clones.add(e.at, e.call.ref.owner, e.receiver(), e.call.result);
  return kNone;
}

NodeId unseen_call(Expansion& e, GapInfo::Kind kind, const std::string& message) {
  e.builder.unseen.call(e.at, kind, message, e.descriptor.result, e.call.arguments, e.call.result);
  return kNone;
}

NodeId reflective(Expansion& e, const IntrinsicCall& /*call*/) {
  return unseen_call(e, GapInfo::Kind::kReflection, fmt::format("the target of {} is not known", called_name(e)));
}

NodeId generated(Expansion& e, const IntrinsicCall& /*call*/) {
  e.builder.unseen.define_class(e.at);
  return kNone;
}

NodeId native(Expansion& e, const IntrinsicCall& /*call*/) {
  return unseen_call(e, GapInfo::Kind::kNative, fmt::format("{} is native", called_name(e)));
}

NodeId missing(Expansion& e, const IntrinsicCall& /*call*/) {
  const Class* owner = e.builder.hierarchy.find(e.call.ref.owner);
  if (owner != nullptr && owner->missing_supertypes.empty()) {
    e.builder.unseen.missing_receiver(e.at, e.descriptor.result, e.call.arguments, e.call.result);
    return kNone;
  }
  e.builder.unseen.missing(e.at, e.call.ref, owner == nullptr ? e.call.ref.owner : owner->missing_supertypes.front(),
                           e.call.arguments, e.call.result);
  return kNone;
}

NodeId overridden(Expansion& e, const IntrinsicCall& /*call*/) {
  Unseen& unseen = e.builder.unseen;
  for (const ModelValue& parameter : e.parameters) e.builder.draft.assign(e.at, parameter.node, unseen.to_callers());
  e.builder.draft.assign(e.at, unseen.from_callers(kThrowable), e.at.thrown);
  if (e.returned_type().empty()) return kNone;
  e.builder.draft.assign(e.at, unseen.from_callers(e.returned_type()), e.call.result);
  e.builder.draft.assign(e.at, unseen.external_of_callers(e.returned_type()), e.call.result);
  return kNone;
}

// What an external object may return of the program's: an exception that it wraps, or what a library's callers hold.
NodeId known_to_external(Expansion& e, const IntrinsicCall& /*call*/) {
  if (e.returned_type() == kThrowable) return e.builder.summaries.results(Area::kFailures, kThrowable);
  if (!e.builder.options.roots.library || e.returned_type().empty()) return kNone;
  return e.builder.unseen.from_callers(e.returned_type());
}

NodeId summary(Expansion& e, const IntrinsicCall& call) {
  Area area = call.type.empty() ? area_called(e) : area_of(*e.builder.hierarchy.find(call.type));
  e.builder.summaries.call(e.at, area, e.call.method, e.call.ref, e.call.arguments, e.call.result);
  return kNone;
}

// Whether a parameter of this type can be an object of the program's own, or hold one.
bool may_be_called_back(Expansion& e, std::string_view type) {
  while (is_array(type)) {
    if (!is_reference(type.substr(1))) return false;
    type = type_name_of(type.substr(1));
  }
  const Class* klass = e.builder.hierarchy.find(type);
  return klass == nullptr || !klass->is(kFinal) || area_of(*klass) != Area::kValues;
}

// The model of Area::kValues. A string argument is never the result, except where a row says so.
NodeId value(Expansion& e, const IntrinsicCall& /*call*/) {
  Draft& draft = e.builder.draft;
  std::string_view returned = e.call.result == kNone ? "" : e.returned_type();
  for (const ModelValue& parameter : e.parameters) {
    if (parameter.type == returned && returned != kString) draft.assign(e.at, parameter.node, e.call.result);
    if (parameter.node == kNone || !may_be_called_back(e, parameter.type)) continue;
    e.builder.summaries.hand(e.at, Area::kValues, parameter.node);
    e.builder.summaries.rethrow(e.at, Area::kValues);
  }
  if (returned.empty()) return kNone;
  if (is_array(returned) && is_reference(returned.substr(1))) {  // its own, since the program may store into it
    NodeId copy = draft.holding(e.at, e.builder.heap.some_array(e.at, returned));
    draft.put(e.at, copy, kElement, e.builder.summaries.results(Area::kValues, type_name_of(returned.substr(1))));
    draft.assign(e.at, copy, e.call.result);
    return kNone;
  }
  draft.allocate(e.at, e.builder.summaries.made(Area::kValues, returned), e.call.result);
  if (e.receiver() != kNone && may_overlap(e.builder.hierarchy, e.call.ref.owner, returned)) {
    draft.assign(e.at, e.receiver(), e.call.result, e.builder.types.instances_of(returned));
  }
  return kNone;
}

constexpr NamedIntrinsic kIntrinsics[] = {

    {"array", array},
    {"as", cast},
    {"clone", clone},
    {"divert", divert},
    {"fresh", fresh},
    {"hand", hand},
    {"kept", kept},
    {"made", made},
    {"missing", missing},
    {"native", native},
    {"new", make_new},
    {"overridden", overridden},
    {"reflective", reflective},
    {"summary", summary},
    {"value", value},
    {"view", view},
    {"own", own},
    {"generated", generated},
    {"known_to_external", known_to_external},
    {"variable", variable},
    {"flow", flow},
};

}  // namespace

Intrinsic find_intrinsic(std::string_view name) {
  for (auto table : {std::span<const NamedIntrinsic>(kIntrinsics), lookup_intrinsics(), reflective_call_intrinsics(),
                     reflective_field_intrinsics(), method_handle_intrinsics()}) {
    for (auto [known, intrinsic] : table) {
      if (known == name) return intrinsic;
    }
  }
  return find_platform_intrinsic(name);
}

}  // namespace jpta
