#include "models/gaps/callers.h"

#include "classfile/descriptor.h"
#include "models/language/expander.h"
#include "models/platform/platform.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

std::vector<const Class*> application_classes(Hierarchy& hierarchy) {
  std::vector<const Class*> classes;
  for (std::string_view name : hierarchy.class_path().class_names(Origin::kApplication)) {
    if (const Class* type = hierarchy.find(name)) classes.push_back(type);
  }
  return classes;
}

void launch(Builder& builder, const Class& launched, const Method& main) {
  Draft& draft = builder.draft;
  Cursor at{.thrown = builder.summaries.failures(), .in_loop = false};
  builder.linker.initialize(at, launched);
  Operands arguments;
  if (!main.is(kStatic)) {
    const Method* constructor = launched.declared_method("<init>", "()V");
    if (constructor == nullptr) return;
    Cursor in_class = at;
    in_class.site = {constructor};
    arguments.push_back(builder.linker.construct(in_class, *constructor, {}, ObjectInfo::Kind::kModel));
  }
  if (main.descriptor != "()V") {
    TypeId type = builder.types.named(RuntimeType::Kind::kExact, "[Ljava/lang/String;");
    NodeId array = draft.holding(at, builder.heap.shared({.kind = ObjectInfo::Kind::kModel, .site = {&main}}, type));
    draft.put(at, array, kElement, draft.holding(at, builder.summaries.made(Area::kValues, kString)));
    arguments.push_back(array);
  }
  builder.linker.call(at, main, arguments, kNone);
}

// With `anything`, the callers may also pass objects that they could not get through exported members.
void call_from_outside(Builder& builder, const Method& method, NodeId receiver, bool anything) {
  Draft& draft = builder.draft;
  NodeId callers = builder.unseen.to_callers();
  Cursor at{.thrown = callers};
  MethodDescriptor parts = split_descriptor(method.descriptor);
  Operands arguments;
  if (receiver != kNone) arguments.push_back(receiver);
  for (std::string_view parameter : parts.parameters) {
    NodeId argument = arguments.emplace_back(is_reference(parameter) ? draft.global() : NodeId{kNone});
    if (argument == kNone) continue;
    draft.assign(at, builder.unseen.from_callers(type_name_of(parameter)), argument);
    if (anything) draft.assign(at, builder.unseen.external_of_callers(type_name_of(parameter)), argument);
  }
  NodeId result = is_reference(parts.result) ? callers : NodeId{kNone};
  if (method.has_code()) {
    builder.linker.initialize(at, *method.owner);
    draft.call(at, arguments, result, builder.linker.bytecode(method));
  } else {
    builder.linker.call(at, method, arguments, result);
  }
}

void add_entry(Builder& builder, const Method& entry) {
  const Class& owner = *entry.owner;
  NodeId receiver = kNone;
  if (!entry.is(kStatic)) {
    receiver = owner.is(kInterface) ? builder.unseen.external_of_callers(owner.name) : builder.unseen.stand_in(owner);
    for (const Method& method : owner.methods) {
      if (method.name == "<init>" && &method != &entry) call_from_outside(builder, method, receiver, true);
    }
  }
  call_from_outside(builder, entry, receiver, true);
}

void export_field(Builder& builder, const Field& field) {
  NodeId callers = builder.unseen.to_callers();
  bool is_static = field.is(kStatic);
  NodeId base = is_static ? NodeId{kNone} : builder.unseen.from_callers(field.owner->name);
  builder.linker.get_field({}, ref_to(field), is_static, base, callers);
  if (field.is(kFinal)) return;
  builder.linker.put_field({}, ref_to(field), is_static, base,
                           builder.unseen.from_callers(type_name_of(field.descriptor)));
}

// Instance methods need no call here: they are the callbacks of the objects that the callers hold.
void export_class(Builder& builder, const Class& type) {
  builder.linker.initialize({}, type);
  if (type.is(kInterface)) {
    builder.draft.assign({}, builder.unseen.external_of_callers(type.name), builder.unseen.to_callers());
  }
  for (const Method& method : type.methods) {
    if (!is_exported(method) || method.name == "<clinit>") continue;
    if (method.name == "<init>") call_from_outside(builder, method, builder.unseen.stand_in(type), false);
    if (method.is(kStatic)) call_from_outside(builder, method, kNone, false);
  }
  for (const Field& field : type.fields) {
    if (is_exported(field) && is_reference(field.descriptor)) export_field(builder, field);
  }
}

}  // namespace

void add_roots(Builder& builder) {
  const Roots& roots = builder.options.roots;
  expand(builder, {}, *ModelCatalog::macro("(start-up)"), {{kObject, "<clinit>", "()V"}, nullptr, {}, false, kNone});
  for (auto [launched, main] : roots.mains) launch(builder, *launched, *main);
  for (const Method* entry : roots.entries) add_entry(builder, *entry);
  add_platform_roots(builder);
  if (!roots.library) return;
  const ClassPath& class_path = builder.hierarchy.class_path();
  std::vector<std::string_view> names = class_path.class_names(Origin::kApplication);
  builder.threads.for_each(names.size(), [&](std::size_t index) { class_path.find(names[index]); });
  for (const Class* type : application_classes(builder.hierarchy)) export_class(builder, *type);
}

void add_uncalled_methods(Builder& builder) {
  std::vector<const Method*> uncalled;
  for (const Class* type : application_classes(builder.hierarchy)) {
    for (const Method& method : type->methods) {
      if (method.has_code() && !builder.draft.legend.bytecode.contains(&method)) uncalled.push_back(&method);
    }
  }
  for (const Method* method : uncalled) {
    if (method->is(kSynthetic) && method->name.starts_with("lambda$")) {
      builder.linker.bytecode(*method);  // its caller is in scope too, and links it if the lambda is ever run
      continue;
    }
    NodeId receiver = kNone;
    if (method->name == "<init>") {
      receiver = builder.unseen.stand_in(*method->owner);
    } else if (!method->is(kStatic)) {
      receiver = builder.draft.global();
      builder.draft.assign({}, builder.unseen.from_callers(method->owner->name), receiver);
      builder.draft.assign({}, builder.unseen.external_of_callers(method->owner->name), receiver);
    }
    call_from_outside(builder, *method, receiver, true);
  }
}

}  // namespace jpta
