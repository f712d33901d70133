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

}  // namespace

// With `anything`, the callers may also pass objects that they could not get through exported members.
void Callers::call_from_outside(const Method& method, NodeId receiver, bool anything) {
  NodeId callers = gaps_.to_callers();
  Cursor at{.thrown = callers, .role = CallInfo::Role::kUnknownCaller};
  MethodDescriptor parts = split_descriptor(method.descriptor);
  Operands arguments;
  if (receiver != kNone) arguments.push_back(receiver);
  for (std::string_view parameter : parts.parameters) {
    NodeId argument = arguments.emplace_back(is_reference(parameter) ? gaps_.node_of_callers() : NodeId{kNone});
    if (argument == kNone) continue;
    builder_.assign(at, gaps_.from_callers(type_name_of(parameter)), argument);
    if (anything) builder_.assign(at, gaps_.external_of_callers(type_name_of(parameter)), argument);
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
    receiver = owner.is(kInterface) ? gaps_.external_of_callers(owner.name) : gaps_.stand_in(owner);
    for (const Method& method : owner.methods) {
      if (method.name == "<init>" && &method != &entry) call_from_outside(method, receiver, true);
    }
  }
  call_from_outside(entry, receiver, true);
}

void Callers::export_field(const Field& field) {
  NodeId callers = gaps_.to_callers();
  bool is_static = field.is(kStatic);
  NodeId base = is_static ? NodeId{kNone} : gaps_.from_callers(field.owner->name);
  builder_.get_field({}, ref_to(field), is_static, base, callers);
  if (field.is(kFinal)) return;
  builder_.put_field({}, ref_to(field), is_static, base, gaps_.from_callers(type_name_of(field.descriptor)));
}

// Instance methods need no call here: they are the callbacks of the objects that the callers hold.
void Callers::export_class(const Class& type) {
  builder_.initialize({}, type);
  if (type.is(kInterface)) {
    builder_.assign({}, gaps_.external_of_callers(type.name), gaps_.to_callers());
  }
  for (const Method& method : type.methods) {
    if (!is_exported(method) || method.name == "<clinit>") continue;
    if (method.name == "<init>") call_from_outside(method, gaps_.stand_in(type), false);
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
    if (method->name == "<init>") {
      receiver = gaps_.stand_in(*method->owner);
    } else if (!method->is(kStatic)) {
      receiver = gaps_.node_of_callers();
      builder_.assign({}, gaps_.from_callers(method->owner->name), receiver);
      builder_.assign({}, gaps_.external_of_callers(method->owner->name), receiver);
    }
    call_from_outside(*method, receiver, true);
  }
}

}  // namespace jpta
