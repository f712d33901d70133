// What a method handle does (JVMS §5.4.3.5).
#include "classfile/descriptor.h"
#include "pag/builder/builder.h"

namespace jpta {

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
  const MemberRef& member = handle.member;
  switch (handle.kind) {
    case HandleKind::kGetField:
      return builder.get_field(at, member, false, arguments[0], result);
    case HandleKind::kGetStatic:
      return builder.get_field(at, member, true, kNone, result);
    case HandleKind::kPutField:
      return builder.put_field(at, member, false, arguments[0], arguments[1]);
    case HandleKind::kPutStatic:
      return builder.put_field(at, member, true, kNone, arguments[0]);
    case HandleKind::kInvokeStatic:
      builder.invoke(at, Invoke::kStatic, member, arguments, result);
      return;
    case HandleKind::kInvokeSpecial:
      builder.invoke(at, Invoke::kSpecial, member, arguments, result);
      return;
    case HandleKind::kNewInvokeSpecial: {
      NodeId object = builder.node(at);
      builder.instantiate(at, member.owner, object, ObjectInfo::Kind::kModel);
      arguments.insert(arguments.begin(), object);
      builder.invoke(at, Invoke::kConstruct, member, arguments, kNone);
      return builder.assign(at, object, result);
    }
    default:
      builder.invoke(at, Invoke::kVirtual, member, arguments, result);
  }
}

}  // namespace jpta
