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

ObjectId Proxies::annotation(const Class* type) {
  auto [entry, is_new] = annotations_.try_emplace(type);
  if (!is_new) return entry->second;
  const std::string_view supertypes[] = {type != nullptr ? type->name : "java/lang/annotation/Annotation",
                                         "java/lang/reflect/Proxy"};
  TypeId proxy = builder_.types.implementing(RuntimeType::Kind::kProxy, supertypes, type == nullptr);
  annotation_types_.insert(proxy);
  return entry->second = builder_.heap.shared({.kind = ObjectInfo::Kind::kModel}, proxy);
}

NodeId Proxies::annotation_value(const Cursor& at, std::string_view type_name) {
  Draft& draft = builder_.draft;
  if (is_array(type_name)) {
    NodeId array = draft.holding(at, builder_.heap.some_array(at, type_name));
    if (is_reference(type_name.substr(1)))
      draft.put(at, array, kElement, annotation_value(at, type_name_of(type_name.substr(1))));
    return array;
  }
  const Class* type = builder_.hierarchy.find(type_name);
  if (type != nullptr && type->is(kAnnotation)) return draft.holding(at, annotation(type));
  if (type == nullptr || type->origin == Origin::kJdk)
    return draft.holding(at, builder_.summaries.made(Area::kValues, type_name));
  NodeId constants = draft.node(at);
  for (const Field& field : type->fields) {
    if (field.is(kEnum) && field.is(kStatic)) builder_.linker.get_field(at, ref_to(field), true, kNone, constants);
  }
  return constants;
}

ProcedureId Proxies::body_for(TypeId proxy, const MemberRef& ref, const Method* resolved) {
  if (auto known = bodies_.find(std::tuple(proxy, ref.name, ref.descriptor)); known != bodies_.end())
    return known->second;
  Draft& draft = builder_.draft;
  Cursor at = open_procedure(draft, nullptr, {}, ref.descriptor, /*has_receiver=*/true);
  Procedure procedure = draft.graph.procedures[at.procedure];
  MethodDescriptor parts = split_descriptor(ref.descriptor);

  if (annotation_types_.contains(proxy)) {
    bool is_element =
        resolved != nullptr && (resolved->owner->is(kAnnotation) || resolved->owner->origin == Origin::kJdk);
    if (is_element && procedure.result != kNone)
      draft.assign(at, annotation_value(at, type_name_of(parts.result)), procedure.result);
    return bodies_[{proxy, ref.name, ref.descriptor}] = at.procedure;
  }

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
