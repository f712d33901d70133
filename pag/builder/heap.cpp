#include "pag/builder/heap.h"

#include "classfile/descriptor.h"
#include "pag/builder/builder.h"

namespace jpta {

ObjectId Heap::add(ObjectInfo info, TypeId type, ProcedureId allocator) {
  if (info.type.empty()) info.type = builder_.types[type].name;
  builder_.draft.legend.objects.add(info);
  return builder_.draft.graph.objects.add({type, allocator});
}

ObjectId Heap::at_site(const Cursor& at, ObjectInfo::Kind kind, TypeId type) {
  return add({.kind = kind, .site = at.site, .in_loop = at.in_loop}, type, at.procedure);
}

ObjectId Heap::shared(ObjectInfo info, TypeId type) { return add(info, type, kNone); }

bool Heap::is_merged(std::string_view type_name) {
  if (type_name == kString || type_name == "java/lang/StringBuilder" || type_name == "java/lang/StringBuffer") {
    return true;
  }
  return !is_array(type_name) && builder_.hierarchy.is_subtype(type_name, kThrowable) == Subtype::kYes;
}

ObjectId Heap::instance(const Cursor& at, std::string_view type_name, ObjectInfo::Kind kind) {
  bool is_modelled = builder_.catalog.is_modelled_from(type_name, at.site.method);
  TypeId type = builder_.types.named(is_modelled ? RuntimeType::Kind::kModelled : RuntimeType::Kind::kExact, type_name);
  if (at.origin() == Origin::kApplication || !is_merged(type_name)) {
    return add({.kind = kind, .type = type_name, .site = at.site, .in_loop = at.in_loop}, type, at.procedure);
  }
  if (type_name == kString) return builder_.summaries.made(Area::kValues, kString);
  auto [entry, is_new] = merged_.try_emplace(type);
  if (is_new) entry->second = shared({.kind = ObjectInfo::Kind::kMerged}, type);
  return entry->second;
}

ObjectId Heap::some_array(const Cursor& at, std::string_view type_name) {
  return at_site(at, ObjectInfo::Kind::kModel, builder_.types.array_or_subtype(type_name));
}

NodeId Heap::any_array(const Cursor& at, std::string_view bound) {
  if (is_array(bound)) return builder_.draft.holding(at, some_array(at, bound));
  NodeId any = builder_.draft.holding(at, some_array(at, "[Ljava/lang/Object;"));
  for (std::string_view primitives : {"[Z", "[B", "[C", "[S", "[I", "[J", "[F", "[D"}) {
    builder_.draft.allocate(at, builder_.summaries.made(Area::kValues, primitives), any);
  }
  return any;
}

ObjectId Heap::string_constant(const Cursor& at, std::string_view text) {
  if (at.origin() != Origin::kApplication) return builder_.summaries.made(Area::kValues, kString);
  auto [entry, is_new] = strings_.try_emplace(text);
  if (is_new) {
    entry->second = shared({.kind = ObjectInfo::Kind::kConstant, .site = at.site, .value = text},
                           builder_.types.named(RuntimeType::Kind::kExact, kString));
  }
  return entry->second;
}

ObjectId Heap::class_constant(const Cursor& at, std::string_view type_name) {
  auto [entry, is_new] = classes_.try_emplace(type_name);
  if (is_new) {
    entry->second = shared({.kind = ObjectInfo::Kind::kConstant, .site = at.site, .value = type_name},
                           builder_.types.named(RuntimeType::Kind::kExact, kClass));
  }
  return entry->second;
}

FieldId Heap::field(const Field& field) {
  auto [entry, is_new] = builder_.draft.legend.instance_fields.try_emplace(&field);
  if (is_new) entry->second = builder_.draft.field({&field, field.name});
  return entry->second;
}

FieldId Heap::model_field(std::string_view name) {
  auto [entry, is_new] = model_fields_.try_emplace(name);
  if (is_new) {
    entry->second = builder_.draft.field({nullptr, name});
    model_slots_.push_back({entry->second});
  }
  return entry->second;
}

NodeId Heap::static_field(const Field& field) {
  Draft& draft = builder_.draft;
  if (auto known = draft.legend.static_fields.find(&field); known != draft.legend.static_fields.end()) {
    return known->second;
  }
  NodeId node = draft.node({}, NodeInfo::Kind::kStaticField);
  draft.legend.static_fields[&field] = node;
  if (auto text = field.owner->file->constant_string(field)) {  // set by the JVM, with no code
    Cursor in_class{.site = {field.owner->methods.empty() ? nullptr : field.owner->methods.data()}};
    NodeId literal = draft.holding({}, string_constant(in_class, *text));
    builder_.constants.define_string(literal, *text);
    draft.assign({}, literal, node);
  }
  return node;
}

Type Heap::layout(TypeId id) {
  const RuntimeType& type = builder_.types[id];
  Type layout{.is_opaque = type.is_opaque(),
              .is_of_jdk = type.kind == RuntimeType::Kind::kJdkMade,
              .is_wild = type.kind == RuntimeType::Kind::kUnseen};
  if (type.is_opaque()) return layout;
  if (type.is_array()) {
    layout.is_array = is_reference(type.name.substr(1));
    if (layout.is_array) layout.element_filter = builder_.types.instances_of(type_name_of(type.name.substr(1)));
  } else if (type.has_family_rows()) {
    layout.fields = model_slots_;
  } else if (type.kind == RuntimeType::Kind::kProxy) {
    layout.fields = {{model_field("target")}};
  } else if (type.kind == RuntimeType::Kind::kLambda) {
    layout.fields = builder_.lambdas.captures(id);
  } else {
    if (type.is_holder) layout.fields = {{model_field("value")}, {model_field("target")}};
    for (const Class* owner = type.klass; owner != nullptr; owner = owner->super) {
      if (builder_.catalog.is_summarised(*owner)) continue;
      if (owner->name == "java/lang/Enum")
        layout.fields.push_back({model_field("value"), builder_.types.instances_of(kString)});
      for (const Field& declared : owner->fields) {
        if (declared.is(kStatic) || !is_reference(declared.descriptor)) continue;
        layout.fields.push_back({field(declared), builder_.types.instances_of(type_name_of(declared.descriptor))});
      }
    }
  }
  return layout;
}

}  // namespace jpta
