#include "pag/builder/heap.h"

#include "classfile/descriptor.h"
#include "pag/builder/parts.h"

namespace jpta {

ObjectId Heap::instance(const Cursor& at, std::string_view type_name, ObjectInfo::Kind kind) {
  bool is_modelled = builder_.outside->is_collection(type_name, at.site.method);
  TypeId type = builder_.types.named(is_modelled ? RuntimeType::Kind::kModelled : RuntimeType::Kind::kExact, type_name);
  if (at.origin() == Origin::kApplication || !builder_.outside->is_merged(type_name)) {
    return builder_.object(
        {.kind = kind, .type = type_name, .site = at.site, .in_loop = at.in_loop, .made_by = at.made_by}, type,
        at.procedure);
  }
  if (type_name == kString) return builder_.outside->made(kString);
  auto [entry, is_new] = merged_.try_emplace(type);
  if (is_new) entry->second = builder_.shared({.kind = ObjectInfo::Kind::kMerged}, type);
  return entry->second;
}

NodeId Heap::any_array(const Cursor& at, std::string_view bound) {
  if (is_array(bound)) return builder_.holding(at, builder_.some_array(at, bound));
  NodeId any = builder_.holding(at, builder_.some_array(at, "[Ljava/lang/Object;"));
  for (std::string_view primitives : {"[Z", "[B", "[C", "[S", "[I", "[J", "[F", "[D"}) {
    builder_.allocate(at, builder_.outside->made(primitives), any);
  }
  return any;
}

ObjectId Heap::string_constant(const Cursor& at, std::string_view text) {
  if (at.origin() != Origin::kApplication) return builder_.outside->made(kString);
  auto [entry, is_new] = strings_.try_emplace(text);
  if (is_new) {
    entry->second = builder_.shared({.kind = ObjectInfo::Kind::kConstant, .site = at.site, .value = text},
                                    builder_.types.named(RuntimeType::Kind::kExact, kString));
  }
  return entry->second;
}

ObjectId Heap::class_constant(const Cursor& at, std::string_view type_name) {
  auto [entry, is_new] = classes_.try_emplace(type_name);
  if (is_new) {
    entry->second = builder_.shared({.kind = ObjectInfo::Kind::kConstant, .site = at.site, .value = type_name},
                                    builder_.types.named(RuntimeType::Kind::kExact, kClass));
  }
  return entry->second;
}

NodeId Heap::boxed(const Cursor& at, std::string_view primitive) {
  static constexpr std::pair<char, std::string_view> kBoxes[] = {
      {'Z', "java/lang/Boolean"}, {'B', "java/lang/Byte"}, {'C', "java/lang/Character"}, {'S', "java/lang/Short"},
      {'I', "java/lang/Integer"}, {'J', "java/lang/Long"}, {'F', "java/lang/Float"},     {'D', "java/lang/Double"}};
  for (auto [letter, box] : kBoxes) {
    if (letter == primitive[0]) return builder_.holding(at, builder_.outside->made(box));
  }
  return kNone;
}

void Heap::announce(const Cursor& at, const LoadedConstant& constant, NodeId holder) {
  for (Plugin* plugin : builder_.plugins) plugin->on_constant(at, constant, holder);
}

void Heap::load_constant(const Cursor& at, std::uint16_t constant, NodeId result) {
  const ClassFile& file = *at.site.method->owner->file;
  auto made = [&](std::string_view type) { builder_.allocate(at, builder_.outside->made(type), result); };
  switch (file.tag(constant)) {
    case Tag::kString:
      if (result == kNone) return;
      announce(at, {Tag::kString, file.text(constant)}, result);
      return builder_.allocate(at, string_constant(at, file.text(constant)), result);
    case Tag::kClass:
      builder_.allocate(at, class_constant(at, file.text(constant)), result);
      return announce(at, {Tag::kClass, file.text(constant)}, result);
    case Tag::kMethodType:
      return made("java/lang/invoke/MethodType");
    case Tag::kMethodHandle:
      announce(at, {Tag::kMethodHandle, {}, file.handle(constant)}, result);
      return made("java/lang/invoke/MethodHandle");
    case Tag::kDynamic:
      return builder_.outside->link_constant(at, file.dynamic(constant), result);
    default:
      return made("java/lang/Number");  // boxed, as the argument of a bootstrap method
  }
}

NodeId Heap::static_field(const Field& field) {
  Parts& draft = builder_;
  if (auto known = draft.legend_.static_fields.find(&field); known != draft.legend_.static_fields.end()) {
    return known->second;
  }
  NodeId node = draft.node({}, NodeInfo::Kind::kStaticField);
  draft.legend_.static_fields[&field] = node;
  if (auto text = field.owner->file->constant_string(field)) {  // set by the JVM, with no code
    Cursor in_class{.site = {field.owner->methods.empty() ? nullptr : field.owner->methods.data()}};
    NodeId literal = draft.holding({}, string_constant(in_class, *text));
    announce(in_class, {Tag::kString, *text}, literal);
    draft.assign({}, literal, node);
  }
  return node;
}

Type Heap::layout(TypeId id) {
  const RuntimeType& type = builder_.types[id];
  Type layout{.is_opaque = type.is_opaque(),
              .is_of_jdk = type.is_opaque() && type.kind != RuntimeType::Kind::kUnseen,
              .leader = builder_.types.leader_of(id)};
  if (type.is_opaque()) return layout;
  if (type.is_array()) {
    layout.is_array = is_reference(type.name.substr(1));
    if (layout.is_array) layout.element_filter = builder_.types.instances_of(type_name_of(type.name.substr(1)));
  } else if (type.kind == RuntimeType::Kind::kLambda) {
    layout.fields = builder_.lambdas.captures(id);
  } else {
    builder_.outside->add_slots(type, nullptr, layout.fields);
    if (type.has_family_rows() || type.kind == RuntimeType::Kind::kProxy) return layout;
    for (const Class* owner = type.klass; owner != nullptr; owner = owner->super) {
      if (builder_.outside->hides(*owner)) continue;
      builder_.outside->add_slots(type, owner, layout.fields);
      for (const Field& declared : owner->fields) {
        if (declared.is(kStatic) || !is_reference(declared.descriptor)) continue;
        layout.fields.push_back(
            {builder_.field(declared), builder_.types.reflected_instances_of(type_name_of(declared.descriptor))});
      }
    }
  }
  return layout;
}

}  // namespace jpta
