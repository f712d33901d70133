#include "pag/builder/dynamic.h"

#include <fmt/core.h>

#include "classfile/descriptor.h"
#include "models/language/expander.h"
#include "models/reflection/reflection.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

constexpr int kDeepestConstant = 8;  // dynamic constants may nest, and a bad class may close a cycle

GapId unknown_bootstrap(Builder& builder, const Cursor& at, const DynamicRef& site, Operands arguments, NodeId result) {
  const ClassFile& file = *at.site.method->owner->file;
  const MemberRef& bootstrap = site.bootstrap.member;
  std::string_view type = value_type(site.descriptor);
  GapId gap = builder.unseen.call(
      at, GapInfo::Kind::kInvokeDynamic,
      fmt::format("the bootstrap method {}.{} decides what runs", java_name(bootstrap.owner), bootstrap.name), type,
      arguments, result);
  // The bootstrap method runs, and what it links may call any handle that it was given.
  if (site.bootstrap.kind == HandleKind::kInvokeStatic && !bootstrap.owner.starts_with("java/")) {
    builder.unseen.expose(gap, site.bootstrap);
  }
  for (std::uint16_t argument : site.arguments) {
    if (file.tag(argument) == Tag::kMethodHandle) builder.unseen.expose(gap, file.handle(argument));
  }
  return gap;
}

// toString, hashCode and equals of a record call the same method of each component.
void record_method(Builder& builder, const Cursor& at, const DynamicRef& site, const Row& row,
                   const Operands& arguments, NodeId result) {
  const ClassFile& file = *at.site.method->owner->file;
  Operands components = {builder.draft.node(at), builder.draft.node(at)};
  for (std::uint16_t argument : site.arguments) {
    if (file.tag(argument) != Tag::kMethodHandle) continue;
    HandleRef getter = file.handle(argument);
    if (getter.kind != HandleKind::kGetField || !is_reference(getter.member.descriptor)) continue;
    for (std::size_t side = 0; side < arguments.size() && side < components.size(); ++side) {
      NodeId record = builder.draft.filtered(at, arguments[side], builder.types.instances_of(getter.member.owner));
      builder.linker.get_field(at, getter.member, false, record, components[side]);
    }
  }
  components.resize(std::min(arguments.size(), components.size()));
  components.resize(arguments.size(), kNone);
  expand(builder, at, row,
         {{site.bootstrap.member.owner, site.name, site.descriptor}, nullptr, components, false, result});
}

void dynamic_constant(Builder& builder, Cursor at, const DynamicRef& constant, NodeId result) {
  const ClassFile& file = *at.site.method->owner->file;
  const MemberRef& bootstrap = constant.bootstrap.member;
  bool is_standard = bootstrap.owner == "java/lang/invoke/ConstantBootstraps" && ++at.depth < kDeepestConstant;
  std::span<const std::uint16_t> arguments = constant.arguments;
  if (is_standard && (bootstrap.name == "nullConstant" || bootstrap.name == "primitiveClass")) {
    if (bootstrap.name == "primitiveClass")
      builder.draft.allocate(at, builder.summaries.made(Area::kValues, kClass), result);
  } else if (is_standard && (bootstrap.name == "enumConstant" || bootstrap.name == "getStaticFinal") &&
             is_reference(constant.descriptor)) {
    bool names_owner = !arguments.empty() && file.tag(arguments[0]) == Tag::kClass;
    std::string_view owner = names_owner ? file.text(arguments[0]) : type_name_of(constant.descriptor);
    builder.linker.get_field(at, {owner, constant.name, constant.descriptor}, true, kNone, result);
  } else if (is_standard && bootstrap.name == "invoke" && !arguments.empty() &&
             file.tag(arguments[0]) == Tag::kMethodHandle &&
             type_of(builder.draft, file.handle(arguments[0])).parameters.size() == arguments.size() - 1) {
    Operands operands;
    for (std::uint16_t argument : arguments.subspan(1)) {
      load_constant(builder, at, argument, operands.emplace_back(builder.draft.node(at)));
    }
    invoke_handle(builder, at, file.handle(arguments[0]), operands, result);
  } else {
    unknown_bootstrap(builder, at, constant, {}, result);
  }
}

}  // namespace

void load_constant(Builder& builder, const Cursor& at, std::uint16_t constant, NodeId result) {
  const ClassFile& file = *at.site.method->owner->file;
  auto made = [&](std::string_view type) {
    builder.draft.allocate(at, builder.summaries.made(Area::kValues, type), result);
  };
  switch (file.tag(constant)) {
    case Tag::kString:
      if (result == kNone) return;
      builder.constants.define_string(result, file.text(constant));
      return builder.draft.allocate(at, builder.heap.string_constant(at, file.text(constant)), result);
    case Tag::kClass: {
      std::string_view name = file.text(constant);
      builder.draft.allocate(at, builder.heap.class_constant(at, name), result);
      // EnumSet, EnumMap and Enum.valueOf get at the constants through the class.
      const Class* type = is_array(name) ? nullptr : builder.hierarchy.find(name);
      if (type == nullptr || !type->is(kEnum) || type->origin == Origin::kJdk) return;
      const Method* values = type->declared_method("values", "()[" + descriptor_of(name));
      if (values != nullptr && values->is(kStatic)) builder.linker.call(at, *values, {}, kNone);
      builder.linker.initialize(at, *type);
      return;
    }
    case Tag::kMethodType:
      return made("java/lang/invoke/MethodType");
    case Tag::kMethodHandle:
      builder.constants.define_member(
          result, [symbols = symbols_of(builder.hierarchy, file.handle(constant))] { return symbols; });
      return made("java/lang/invoke/MethodHandle");
    case Tag::kDynamic:
      return dynamic_constant(builder, at, file.dynamic(constant), result);
    default:
      return made("java/lang/Number");  // boxed, as the argument of a bootstrap method
  }
}

GapId invoke_dynamic(Builder& builder, const Cursor& at, std::uint16_t constant, const Operands& arguments,
                     NodeId result) {
  DynamicRef site = at.site.method->owner->file->dynamic(constant);
  const MemberRef& bootstrap = site.bootstrap.member;
  if (bootstrap.owner == "java/lang/invoke/LambdaMetafactory" && builder.lambdas.make(at, site, arguments, result)) {
    return kNone;
  }
  bool is_record = bootstrap.owner == "java/lang/runtime/ObjectMethods";
  const Row* row = ModelCatalog::bootstrap_row(bootstrap.owner, is_record ? site.name : bootstrap.name);
  if (row == nullptr) return unknown_bootstrap(builder, at, site, arguments, result);
  if (is_record) {
    record_method(builder, at, site, *row, arguments, result);
  } else {
    expand(builder, at, *row, {{bootstrap.owner, site.name, site.descriptor}, nullptr, arguments, false, result});
  }
  return kNone;
}

HandleType type_of(Draft& draft, const HandleRef& handle) {
  const MemberRef& member = handle.member;
  std::string_view owner = draft.intern(descriptor_of(member.owner));
  switch (handle.kind) {
    case HandleKind::kGetField:
      return {{owner}, member.descriptor};
    case HandleKind::kGetStatic:
      return {{}, member.descriptor};
    case HandleKind::kPutField:
      return {{owner, member.descriptor}, "V"};
    case HandleKind::kPutStatic:
      return {{member.descriptor}, "V"};
    default:
      break;
  }
  MethodDescriptor parts = split_descriptor(member.descriptor);
  HandleType type{{parts.parameters.begin(), parts.parameters.end()}, parts.result};
  if (handle.kind == HandleKind::kNewInvokeSpecial) {
    type.result = owner;
  } else if (handle.kind != HandleKind::kInvokeStatic) {
    type.parameters.insert(type.parameters.begin(), owner);
  }
  return type;
}

void invoke_handle(Builder& builder, const Cursor& at, const HandleRef& handle, Operands arguments, NodeId result) {
  Linker& linker = builder.linker;
  const MemberRef& member = handle.member;
  switch (handle.kind) {
    case HandleKind::kGetField:
      return linker.get_field(at, member, false, arguments[0], result);
    case HandleKind::kGetStatic:
      return linker.get_field(at, member, true, kNone, result);
    case HandleKind::kPutField:
      return linker.put_field(at, member, false, arguments[0], arguments[1]);
    case HandleKind::kPutStatic:
      return linker.put_field(at, member, true, kNone, arguments[0]);
    case HandleKind::kInvokeStatic:
      linker.invoke(at, Invoke::kStatic, member, arguments, result);
      return;
    case HandleKind::kInvokeSpecial:
      linker.invoke(at, Invoke::kSpecial, member, arguments, result);
      return;
    case HandleKind::kNewInvokeSpecial: {
      NodeId object = builder.draft.node(at);
      linker.instantiate(at, member.owner, object, ObjectInfo::Kind::kModel);
      arguments.insert(arguments.begin(), object);
      linker.invoke(at, Invoke::kConstruct, member, arguments, kNone);
      return builder.draft.assign(at, object, result);
    }
    default:
      linker.invoke(at, Invoke::kVirtual, member, arguments, result);
  }
}

}  // namespace jpta
