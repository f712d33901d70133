#include "pag/reflection/proxies.h"

#include "classfile/descriptor.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

constexpr MemberRef kInvoke = {"java/lang/reflect/InvocationHandler", "invoke",
                               "(Ljava/lang/Object;Ljava/lang/reflect/Method;[Ljava/lang/Object;)Ljava/lang/Object;",
                               true};

}  // namespace

void Proxies::make(const Cursor& at, std::span<const std::string_view> interfaces, bool any_interface, NodeId handler,
                   NodeId result) {
  std::vector<std::string_view> supertypes(interfaces.begin(), interfaces.end());
  supertypes.emplace_back("java/lang/reflect/Proxy");
  TypeId type = builder_.types.implementing(RuntimeType::Kind::kProxy, supertypes, any_interface);
  NodeId proxy = builder_.draft.holding(at, builder_.heap.at_site(at, ObjectInfo::Kind::kModel, type));
  builder_.draft.put(at, proxy, builder_.heap.model_field("target"), handler);
  builder_.draft.assign(at, proxy, result);
}

ProcedureId Proxies::body_for(TypeId proxy, const MemberRef& ref, const Method* resolved) {
  if (auto known = bodies_.find(std::tuple(proxy, ref.name, ref.descriptor)); known != bodies_.end())
    return known->second;
  Draft& draft = builder_.draft;
  Cursor at = open_procedure(draft, nullptr, {}, ref.descriptor, /*has_receiver=*/true);
  Procedure procedure = draft.graph.procedures[at.procedure];
  MethodDescriptor parts = split_descriptor(ref.descriptor);

  NodeId packed = kNone;
  if (!parts.parameters.empty())
    packed = draft.holding(at, builder_.heap.instance(at, "[Ljava/lang/Object;", ObjectInfo::Kind::kModel));
  for (std::size_t index = 0; index < parts.parameters.size(); ++index) {
    NodeId argument = procedure.parameters[index + 1];
    draft.put(at, packed, kElement, argument != kNone ? argument : boxed(builder_, at, parts.parameters[index]));
  }
  NodeId method = draft.holding(at, builder_.summaries.made(Area::kValues, "java/lang/reflect/Method"));
  Symbol symbol{Symbol::Kind::kMethod, resolved == nullptr ? ref.name : "", resolved};
  builder_.constants.define_member(method, [symbol] { return Symbols{{symbol}}; });

  NodeId handler = draft.loaded(at, procedure.parameters[0], builder_.heap.model_field("target"));
  NodeId returned = draft.node(at);
  builder_.linker.invoke(at, Invoke::kVirtual, kInvoke, {handler, procedure.parameters[0], method, packed}, returned);
  if (procedure.result != kNone) {
    draft.assign(at, returned, procedure.result, builder_.types.instances_of(type_name_of(parts.result)));
  }
  // An exception that the method does not declare arrives wrapped.
  draft.assign(at, at.thrown, builder_.summaries.failures());
  builder_.summaries.fail(at, nullptr);
  return bodies_[{proxy, ref.name, ref.descriptor}] = at.procedure;
}

}  // namespace jpta
