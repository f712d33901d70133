#include "models/gaps/callers.h"

#include "classfile/descriptor.h"

namespace jpta {
namespace {

std::vector<const Class*> application_classes(Hierarchy& hierarchy) {
  std::vector<const Class*> classes;
  for (std::string_view name : hierarchy.class_path().class_names(Origin::kApplication)) {
    if (const Class* type = hierarchy.find(name)) classes.push_back(type);
  }
  return classes;
}

NodeId overridden(Callers& callers, Expansion& e, const IntrinsicCall& /*call*/) {
  for (const ModelValue& parameter : e.parameters) e.builder.assign(e.at, parameter.node, callers.escaped());
  e.builder.assign(e.at, callers.held(kThrowable), e.at.thrown);
  if (e.returned_type().empty()) return kNone;
  e.builder.assign(e.at, callers.held(e.returned_type()), e.call.result);
  e.builder.assign(e.at, callers.made(e.returned_type()), e.call.result);
  return kNone;
}

constexpr NamedIntrinsic<Callers> kCallerIntrinsics[] = {{"overridden", overridden}};

}  // namespace

Intrinsics<Callers> caller_intrinsics() { return kCallerIntrinsics; }

Callers::Callers(Builder& builder, Expander& expander, Gaps& gaps) : builder_(builder), gaps_(gaps) {
  expander.define(*this, caller_intrinsics());
  gaps.stubs().callbacks().made_by_callers = [this](std::string_view type) { return own_object(type); };
  if (builder.options.roots.library) gaps.held_by_callers = [this](std::string_view type) { return held(type); };
}

void Callers::open() {
  gap_ = builder_.add_gap(
      {GapInfo::Kind::kExternal, "unknown callers may supply their own objects", {}, kNone, /*is_of_callers=*/true});
  const Cursor at{.gap = gap_};
  escaped_ = builder_.node(at);
  externals_ = builder_.node(at);
  builder_.set_escaped(gap_, escaped_);
  const NodeId anything = made(kObject);
  builder_.put(at, externals_, kUnknownRead, anything);
  builder_.get(at, externals_, kUnknownWritten, escaped_);
  const NodeId containers = builder_.filtered(at, escaped_, builder_.types.collections());
  builder_.get(at, containers, kAnyField, escaped_);
  builder_.put(at, containers, kAnyField, builder_.options.roots.library ? held(kObject) : anything);
  const NodeId thrown = builder_.node(at);
  builder_.assign(at, thrown, escaped_);
  builder_.assign(at, thrown, gaps_.stubs().failures());
  gaps_.stubs().callbacks().attach(Outsider::kCallers, escaped_, held(kObject), thrown, escaped_);
}

NodeId Callers::escaped() {
  if (escaped_ == kNone) open();
  return escaped_;
}

ObjectId Callers::external(std::string_view type_name) {
  escaped();
  auto [entry, is_new] = objects_.try_emplace(type_name);
  if (!is_new) return entry->second;
  const StubId maker = builder_.options.roots.library ? kCallersStub : kGeneralStub;
  entry->second = builder_.shared({.kind = ObjectInfo::Kind::kExternal, .type = type_name, .gap = gap_},
                                  builder_.types.named(RuntimeType::Kind::kUnseen, type_name, maker));
  builder_.allocate({}, entry->second, externals_);
  return entry->second;
}

NodeId Callers::made(std::string_view type_name) { return builder_.holding({.gap = gap_}, external(type_name)); }

ObjectId Callers::own_object(std::string_view type_name) {
  const Class* type = is_array(type_name) ? nullptr : builder_.hierarchy.find(type_name);
  const bool is_held = builder_.options.roots.library && type != nullptr && type->origin == Origin::kApplication &&
                       !type->is(kInterface);
  return is_held ? ObjectId{kNone} : external(type_name);
}

NodeId Callers::held(std::string_view type_name) {
  escaped();
  if (auto known = held_.find(type_name); known != held_.end()) return known->second;
  const NodeId node = held_[type_name] = builder_.node({.gap = gap_});
  builder_.assign({}, escaped_, node, builder_.types.visible_instances_of(type_name, /*keep_unseen=*/false));
  if (ObjectId own = own_object(type_name); own != kNone) builder_.allocate({}, own, node);
  return node;
}

NodeId Callers::stand_in(const Class& type) {
  escaped();
  if (auto known = stand_ins_.find(&type); known != stand_ins_.end()) return known->second;
  const ObjectId object = builder_.shared({.kind = ObjectInfo::Kind::kExternal, .gap = gap_},
                                          builder_.types.named(RuntimeType::Kind::kStandIn, type.name));
  const NodeId holder = stand_ins_[&type] = builder_.holding({.gap = gap_}, object);
  builder_.assign({}, holder, escaped_);
  builder_.initialize({}, type);
  return holder;
}

// With `anything`, the callers may also pass objects that they could not get through exported members.
void Callers::call_from_outside(const Method& method, NodeId receiver, bool anything) {
  NodeId callers = escaped();
  Cursor at{.thrown = callers, .role = CallInfo::Role::kUnknownCaller};
  MethodDescriptor parts = split_descriptor(method.descriptor);
  Operands arguments;
  if (receiver != kNone) arguments.push_back(receiver);
  for (std::string_view parameter : parts.parameters) {
    NodeId argument = arguments.emplace_back(is_reference(parameter) ? builder_.node({.gap = gap_}) : NodeId{kNone});
    if (argument == kNone) continue;
    builder_.assign(at, held(type_name_of(parameter)), argument);
    if (anything) builder_.assign(at, made(type_name_of(parameter)), argument);
  }
  NodeId result = is_reference(parts.result) ? callers : NodeId{kNone};
  if (method.has_code()) {
    builder_.initialize(at, *method.owner);
    builder_.call(at, arguments, result, builder_.bytecode(method));
  } else {
    builder_.call_method(at, method, arguments, result);
  }
}

void Callers::add_entry(const Method& entry) {
  const Class& owner = *entry.owner;
  NodeId receiver = kNone;
  if (!entry.is(kStatic)) {
    receiver = owner.is(kInterface) ? made(owner.name) : stand_in(owner);
    for (const Method& method : owner.methods) {
      if (method.name == "<init>" && &method != &entry) call_from_outside(method, receiver, true);
    }
  }
  call_from_outside(entry, receiver, true);
}

void Callers::export_field(const Field& field) {
  NodeId callers = escaped();
  bool is_static = field.is(kStatic);
  NodeId base = is_static ? NodeId{kNone} : held(field.owner->name);
  builder_.get_field({}, ref_to(field), is_static, base, callers);
  if (field.is(kFinal)) return;
  builder_.put_field({}, ref_to(field), is_static, base, held(type_name_of(field.descriptor)));
}

// Instance methods need no call here: they are the callbacks of the objects that the callers hold.
void Callers::export_class(const Class& type) {
  builder_.initialize({}, type);
  if (type.is(kInterface)) {
    builder_.assign({}, made(type.name), escaped());
  }
  for (const Method& method : type.methods) {
    if (!is_exported(method) || method.name == "<clinit>") continue;
    if (method.name == "<init>") call_from_outside(method, stand_in(type), false);
    if (method.is(kStatic)) call_from_outside(method, kNone, false);
  }
  for (const Field& field : type.fields) {
    if (is_exported(field) && is_reference(field.descriptor)) export_field(field);
  }
}

void Callers::on_start() {
  const Roots& roots = builder_.options.roots;
  for (const Method* entry : roots.entries) add_entry(*entry);

  if (!roots.library) return;
  const ClassPath& class_path = builder_.hierarchy.class_path();
  std::vector<std::string_view> names = class_path.class_names(Origin::kApplication);
  builder_.threads.for_each(names.size(), [&](std::size_t index) { class_path.find(names[index]); });
  for (const Class* type : application_classes(builder_.hierarchy)) export_class(*type);
}

void Callers::on_closed() {
  if (!builder_.options.roots.library || std::exchange(has_all_methods_, true)) return;
  std::vector<const Method*> uncalled;
  for (const Class* type : application_classes(builder_.hierarchy)) {
    for (const Method& method : type->methods) {
      if (method.has_code() && !builder_.legend().bytecode.contains(&method)) uncalled.push_back(&method);
    }
  }
  for (const Method* method : uncalled) {
    if (method->is(kSynthetic) && method->name.starts_with("lambda$")) {
      builder_.bytecode(*method);  // its caller is in scope too, and links it if the lambda is ever run
      continue;
    }
    NodeId receiver = kNone;
    escaped();
    if (method->name == "<init>") {
      receiver = stand_in(*method->owner);
    } else if (!method->is(kStatic)) {
      receiver = builder_.node({.gap = gap_});
      builder_.assign({}, held(method->owner->name), receiver);
      builder_.assign({}, made(method->owner->name), receiver);
    }
    call_from_outside(*method, receiver, true);
  }
}

}  // namespace jpta
