#include "models/platform/serialization.h"

#include <algorithm>

#include "classfile/descriptor.h"
#include "models/toolkit/toolkit.h"

namespace jpta {
namespace {

using Kind = RuntimeType::Kind;

constexpr std::string_view kSerializable = "java/io/Serializable";
constexpr std::string_view kObjectToObject = "(Ljava/lang/Object;)Ljava/lang/Object;";

}  // namespace

bool is_serializable(const Class& type) { return inherits(type, kSerializable) || !type.missing_supertypes.empty(); }

bool is_externalizable(const Class& type) { return inherits(type, "java/io/Externalizable"); }

bool is_serial_field(const Field& field) {
  return !field.is(kStatic) && !field.is(kTransient) && is_reference(field.descriptor);
}

const Method* substitution(const Class& type, std::string_view name) {
  for (const Class* owner = &type; owner != nullptr && owner->origin != Origin::kJdk; owner = owner->super) {
    const Method* method = owner->declared_method(name, "()Ljava/lang/Object;");
    if (method == nullptr) continue;
    bool applies = !method->is(kStatic) && method->has_code() && (owner == &type || !method->is(kPrivate));
    return applies ? method : nullptr;
  }
  return nullptr;
}

void call_hook(Toolkit& kit, const Cursor& at, const Class& owner, std::string_view name, std::string_view descriptor,
               const Operands& arguments) {
  const Method* hook = owner.declared_method(name, descriptor);
  if (hook != nullptr && hook->is(kPrivate) && !hook->is(kStatic)) kit.builder.call_method(at, *hook, arguments, kNone);
}

NodeId Serialization::own_copies() {
  if (own_copies_ == kNone) own_copies_ = kit_.builder.global();
  return own_copies_;
}

void Serialization::write(const Cursor& at, NodeId stream, NodeId objects) {
  if (written_ == kNone) open();
  kit_.builder.assign(at, objects, written_);
  kit_.builder.assign(at, stream, streams_);
  kit_.builder.assign_once(at, thrown_, at.thrown);
}

void Serialization::open() {
  Builder& draft = kit_.builder;
  written_ = draft.global();
  streams_ = draft.global();
  thrown_ = draft.global();
  table_ = draft.table();
  Cursor at{.thrown = thrown_, .role = CallInfo::Role::kSerialization};
  draft.call(at, {written_}, written_, kNone, table_);
  draft.get(at, draft.filtered(at, written_, kit_.types.containers()), kAnyField, written_);
  NodeId subclasses = draft.filtered(at, streams_, kit_.types.visible_instances_of(kObject, false));
  kit_.builder.invoke(at, Invoke::kOwnCode, {"java/io/ObjectOutputStream", "replaceObject", kObjectToObject},
                      {subclasses, written_}, written_);
}

bool Serialization::on_settled() {
  while (written_ != kNone && seen_types_ < kit_.types.size()) add_type(id_at<TypeId>(seen_types_++));
  return false;
}

void Serialization::add_type(TypeId id) {
  const RuntimeType& type = kit_.types[id];
  if (type.is_array() || type.is_opaque() || type.has_family_rows()) return;
  bool is_marked = std::ranges::find(type.supertypes, kSerializable, &Class::name) != type.supertypes.end();
  if (!is_marked && !type.has_missing_supertype && type.kind != Kind::kProxy) return;
  bool is_class = type.kind != Kind::kLambda && type.kind != Kind::kProxy;
  if (is_class && (type.klass == nullptr || is_plain_value(*type.klass) || inherits(*type.klass, "java/lang/Enum"))) {
    return;
  }
  Builder& draft = kit_.builder;
  Cursor at = draft.open_procedure(nullptr, {}, "()Ljava/lang/Object;", /*has_receiver=*/true);
  Procedure procedure = draft.graph().procedures[at.procedure];
  NodeId object = procedure.parameters[0];
  if (is_class) {
    write_class(at, *type.klass, object, procedure.result);
  } else {
    draft.get(at, object, kAnyField, procedure.result);
  }
  if (!is_class || type.klass->origin == Origin::kJdk) draft.assign(at, object, own_copies());
  draft.add_target(table_, {id, at.procedure});
}

void Serialization::write_class(const Cursor& at, const Class& type, NodeId object, NodeId next) {
  Builder& linker = kit_.builder;
  if (const Method* replace = substitution(type, "writeReplace")) linker.call_method(at, *replace, {object}, next);
  if (is_externalizable(type)) {
    const Method* write = kit_.hierarchy.select(type, "writeExternal", "(Ljava/io/ObjectOutput;)V");
    if (write != nullptr) linker.call_method(at, *write, {object, streams_}, kNone);
    return;
  }
  for (const Class* owner = &type; owner != nullptr && is_serializable(*owner); owner = owner->super) {
    if (kit_.catalog.is_summarised(*owner)) return;
    call_hook(kit_, at, *owner, "writeObject", "(Ljava/io/ObjectOutputStream;)V", {object, streams_});
    for (const Field& field : owner->fields) {
      if (is_serial_field(field)) kit_.builder.get(at, object, kit_.builder.field(field), next);
    }
  }
}

}  // namespace jpta
