#include "models/reflection/proxies.h"

#include "classfile/descriptor.h"

namespace jpta {
namespace {

constexpr MemberRef kInvoke = {"java/lang/reflect/InvocationHandler", "invoke",
                               "(Ljava/lang/Object;Ljava/lang/reflect/Method;[Ljava/lang/Object;)Ljava/lang/Object;",
                               true};

constexpr std::size_t kMostBodies = 256;  // of one type of proxy

std::string without_parameter_classes(std::string_view descriptor) {
  const MethodDescriptor parts = split_descriptor(descriptor);
  std::string shape = "(";
  for (std::string_view parameter : parts.parameters)
    shape += is_reference(parameter) ? "Ljava/lang/Object;" : parameter;
  return shape.append(")").append(parts.result);
}

}  // namespace

void Proxies::make(const Cursor& at, std::span<const std::string_view> interfaces, bool any_interface, NodeId handler,
                   NodeId result) {
  std::vector<std::string_view> supertypes(interfaces.begin(), interfaces.end());
  supertypes.emplace_back("java/lang/reflect/Proxy");
  TypeId type = kit_.types.implementing(RuntimeType::Kind::kProxy, supertypes, any_interface);
  types_.insert(type);
  NodeId proxy = kit_.builder.holding(at, kit_.builder.at_site(at, ObjectInfo::Kind::kModel, type));
  // Even those without a default method: JDK 17's proxies look up their methods with Class.forName.
  for (const Class* supertype : kit_.types[type].supertypes) {
    if (supertype->is(kInterface)) kit_.builder.initialize(at, *supertype);
  }
  kit_.builder.put(at, proxy, kit_.builder.model_field("target"), handler);
  kit_.builder.assign(at, proxy, result);
}

ObjectId Proxies::annotation(const Class* type) {
  auto [entry, is_new] = annotations_.try_emplace(type);
  if (!is_new) return entry->second;
  const std::string_view supertypes[] = {type != nullptr ? type->name : "java/lang/annotation/Annotation",
                                         "java/lang/reflect/Proxy"};
  TypeId proxy = kit_.types.implementing(RuntimeType::Kind::kProxy, supertypes, type == nullptr);
  annotation_types_.insert(proxy);
  return entry->second = kit_.builder.shared({.kind = ObjectInfo::Kind::kModel}, proxy);
}

NodeId Proxies::annotation_value(const Cursor& at, std::string_view type_name) {
  Builder& draft = kit_.builder;
  if (is_array(type_name)) {
    NodeId array = draft.holding(at, kit_.builder.some_array(at, type_name));
    if (is_reference(type_name.substr(1)))
      draft.put(at, array, kElement, annotation_value(at, type_name_of(type_name.substr(1))));
    return array;
  }
  const Class* type = kit_.hierarchy.find(type_name);
  if (type != nullptr && type->is(kAnnotation)) return draft.holding(at, annotation(type));
  if (type == nullptr || type->origin == Origin::kJdk)
    return draft.holding(at, kit_.stubs.made(StubGroup::kValues, type_name));
  NodeId constants = draft.node(at);
  for (const Field& field : type->fields) {
    if (field.is(kEnum) && field.is(kStatic)) kit_.builder.get_field(at, ref_to(field), true, kNone, constants);
  }
  return constants;
}

ProcedureId Proxies::body_for(TypeId proxy, const MemberRef& ref, const Method* resolved) {
  const auto key = std::tuple(proxy, ref.name, ref.descriptor);
  if (auto known = bodies_.find(key); known != bodies_.end()) return known->second;
  if (annotation_types_.contains(proxy)) return bodies_[key] = element_body(ref, resolved);
  if (!types_.contains(proxy)) return kNone;
  if (++body_counts_[proxy] > kMostBodies) return shared_body(ref.descriptor);

  Cursor at = kit_.builder.open_procedure(nullptr, {}, ref.descriptor, /*has_receiver=*/true);
  const Procedure body = kit_.builder.graph().procedures[at.procedure];
  NodeId packed = ref.descriptor.starts_with("()") ? NodeId{kNone} : new_array(at);
  const Symbol method{Symbol::Kind::kMethod, resolved == nullptr ? ref.name : "", resolved};
  NodeId returned = call_handler(at, body.parameters[0], method, packed);
  pack_and_return(at, ref.descriptor, packed, returned);
  return bodies_[key] = at.procedure;
}

ProcedureId Proxies::element_body(const MemberRef& ref, const Method* resolved) {
  Cursor at = kit_.builder.open_procedure(nullptr, {}, ref.descriptor, /*has_receiver=*/true);
  NodeId result = kit_.builder.graph().procedures[at.procedure].result;
  bool is_element =
      resolved != nullptr && (resolved->owner->is(kAnnotation) || resolved->owner->origin == Origin::kJdk);
  if (is_element && result != kNone)
    kit_.builder.assign(at, annotation_value(at, type_name_of(split_descriptor(ref.descriptor).result)), result);
  return at.procedure;
}

ProcedureId Proxies::shared_body(std::string_view descriptor) {
  Builder& draft = kit_.builder;
  if (!funnel_) {
    Cursor always{.thrown = draft.global()};
    funnel_ = {draft.global(), new_array(always), kNone, always.thrown};
    funnel_->returned = call_handler(always, funnel_->proxies, {Symbol::Kind::kMethod}, funnel_->packed);
  }

  std::string_view shape = draft.intern(without_parameter_classes(descriptor));
  if (auto known = shared_bodies_.find(shape); known != shared_bodies_.end()) return known->second;
  Cursor at = draft.open_procedure(nullptr, {}, shape, /*has_receiver=*/true);
  draft.assign(at, draft.graph().procedures[at.procedure].parameters[0], funnel_->proxies);
  draft.assign(at, funnel_->thrown, at.thrown);
  pack_and_return(at, shape, funnel_->packed, funnel_->returned);
  return shared_bodies_[shape] = at.procedure;
}

NodeId Proxies::new_array(const Cursor& at) {
  return kit_.builder.holding(at, kit_.builder.instance(at, "[Ljava/lang/Object;", ObjectInfo::Kind::kModel));
}

NodeId Proxies::call_handler(const Cursor& at, NodeId proxy, const Symbol& called, NodeId packed) {
  Builder& draft = kit_.builder;
  NodeId method = draft.holding(at, kit_.stubs.made(StubGroup::kValues, "java/lang/reflect/Method"));
  kit_.constants.define_member(method, [called] { return Symbols{{called}}; });
  NodeId handler = draft.loaded(at, proxy, kit_.builder.model_field("target"));
  NodeId returned = draft.node(at);
  kit_.builder.invoke(at, Invoke::kVirtual, kInvoke, {handler, proxy, method, packed}, returned);
  // An exception that the method does not declare arrives wrapped.
  draft.assign(at, at.thrown, kit_.stubs.failures());
  kit_.stubs.fail(at, nullptr);
  return returned;
}

void Proxies::pack_and_return(const Cursor& at, std::string_view descriptor, NodeId packed, NodeId returned) {
  Builder& draft = kit_.builder;
  const Procedure body = draft.graph().procedures[at.procedure];
  const MethodDescriptor parts = split_descriptor(descriptor);
  for (std::size_t index = 0; index < parts.parameters.size(); ++index) {
    NodeId argument = body.parameters[index + 1];
    draft.put(at, packed, kElement, argument != kNone ? argument : kit_.builder.boxed(at, parts.parameters[index]));
  }
  if (body.result != kNone)
    draft.assign(at, returned, body.result, kit_.types.instances_of(type_name_of(parts.result)));
}

}  // namespace jpta
