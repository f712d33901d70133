// What the container passes to constructors, fields and methods.
#include <algorithm>

#include "classfile/descriptor.h"
#include "models/frameworks/injector.h"
#include "models/toolkit/toolkit.h"

namespace jpta {

void Injector::enter(const Cursor& at, std::string_view returned, const Operands& arguments, NodeId result) {
  kit_.gaps.call(at, GapInfo::Kind::kExternal, "a framework may supply objects of its own", returned, arguments, result,
                 returned == "V" ? Gaps::Power::kWritesAll : Gaps::Power::kCalls);
}

NodeId Injector::external(Site site, std::string_view type_name) {
  NodeId node = kit_.builder.global();
  enter({.site = site}, kit_.builder.intern(descriptor_of(type_name)), {}, node);
  return node;
}

NodeId Injector::declared_as(const Class& type) {
  NodeId node = by_declared_type_.emplace_back(&type, kit_.builder.global()).second;
  kit_.builder.assign({}, node, beans_);
  return node;
}

NodeId Injector::produced_as(std::string_view descriptor) {
  const Class* type = descriptor[0] == 'L' ? kit_.hierarchy.find(type_name_of(descriptor)) : nullptr;
  return type != nullptr ? declared_as(*type) : beans_;
}

// By declared types, as a container does. A filter alone would let in every bean that has a missing supertype.
void Injector::select_beans() {
  for (auto [wanted, node] : wanted_) {
    for (auto [declared, beans] : by_declared_type_) {
      if (declared->inherits(*wanted)) {
        kit_.builder.assign({}, beans, node);
      } else if (produced_.contains(declared) && may_overlap(kit_.hierarchy, declared->name, wanted->name)) {
        kit_.builder.assign({}, beans, node, kit_.types.visible_instances_of(wanted->name, false));
      }
    }
  }
}

Operands Injector::arguments(const Method& method, Roles roles) {
  bool takes_only_beans = (roles & (kInjected | kFactory)) != 0 && (roles & kSupplied) == 0;
  Operands operands;
  for (std::string_view signature : generic_parameters(method)) {
    NodeId argument = operands.emplace_back(is_reference(signature) ? kit_.builder.global() : NodeId{kNone});
    if (argument == kNone) continue;
    if ((roles & (kInjected | kFactory)) != 0) kit_.builder.assign({}, injected({&method}, signature), argument);
    if (!takes_only_beans) kit_.builder.assign({}, supplied({&method}, parse_generic(signature).name), argument);
  }
  return operands;
}

bool Injector::is_closed(const Class& type) const {
  if (proxies_all_ || type.origin != Origin::kApplication) return false;
  bool is_declared = false;
  for (const Declared& bean : declared_) {
    if (!bean.type->inherits(type)) continue;
    if (bean.is_proxied) return false;
    is_declared = true;
  }
  return is_declared;
}

NodeId Injector::beans_of(Site site, std::string_view type_name) {
  if (auto known = beans_of_.find(type_name); known != beans_of_.end()) return known->second;
  Builder& draft = kit_.builder;
  NodeId node = beans_of_[type_name] = draft.global();
  const Class* type = is_array(type_name) ? nullptr : kit_.hierarchy.find(type_name);
  if (type != nullptr && type->name != kObject) {
    wanted_.emplace_back(type, node);
  } else {
    draft.assign({}, beans_, node, kit_.types.visible_instances_of(type_name, /*keep_unseen=*/false));
  }
  if (type != nullptr && is_plain_value(*type)) {
    draft.assign({}, made_by_jdk(kit_, type_name), node);  // from the configuration
  } else if (type == nullptr || !is_closed(*type)) {
    draft.assign({}, external(site, type_name), node);
  } else if (kit_.builder.options.roots.library) {
    draft.assign({}, kit_.callers.held(type_name), node);
  }
  return node;
}

// A bean of the type; or the beans of its type argument, in a collection, an array, an Optional or a provider.
NodeId Injector::injected(Site site, std::string_view signature) {
  if (auto known = injected_.find(signature); known != injected_.end()) return known->second;
  Builder& draft = kit_.builder;
  Cursor at{.site = site};
  GenericType generic = parse_generic(signature);
  auto beans_in = [&](std::string_view argument) { return beans_of(site, parse_generic(argument).name); };
  const Class* type = is_array(generic.name) ? nullptr : kit_.hierarchy.find(generic.name);
  NodeId node = kNone;
  if (is_provider(generic.name)) {
    node = external(site, generic.name);
    draft.put(at, node, kUnknownRead, beans_in(generic.argument(0)));
    return injected_[signature] = node;
  }
  if (is_array(generic.name) && is_reference(generic.name.substr(1))) {
    node = array_of(kit_, at, generic.name, beans_in(generic.name.substr(1)));
    draft.assign(at, beans_, node, kit_.types.visible_instances_of(generic.name, /*keep_unseen=*/false));
  } else if (type != nullptr && (is_container(*type) || type->name == "java/util/Optional")) {
    NodeId values = beans_in(generic.argument(inherits(*type, "java/util/Map") ? 1 : 0));
    node = container_of(kit_, at, *type, made_by_jdk(kit_, kString), values);
    wanted_.emplace_back(type, node);
  } else {
    return injected_[signature] = beans_of(site, generic.name);
  }
  return injected_[signature] = node;
}

// A request, an event, a mock or the like. A class of the application's may be bound to the request's data.
NodeId Injector::supplied(Site site, std::string_view type_name) {
  if (auto known = supplied_.find(type_name); known != supplied_.end()) return known->second;
  Builder& draft = kit_.builder;
  const Class* type = is_array(type_name) ? nullptr : kit_.hierarchy.find(type_name);
  if (type != nullptr && is_plain_value(*type)) return supplied_[type_name] = made_by_jdk(kit_, type_name);
  NodeId node = supplied_[type_name] = external(site, type_name);
  draft.assign({}, events_, node, kit_.types.instances_of(type_name));
  if (type == nullptr) return node;
  draft.assign({}, objects_, node, kit_.types.visible_instances_of(type_name, /*keep_unseen=*/false));
  if (type->origin != Origin::kApplication || !is_concrete(*type) || type->is(kEnum) || produced_.contains(type) ||
      ((annotations_->of_class(*type) & kComponent) | (annotations_->of_members(*type) & kHandler)) != 0) {
    return node;
  }
  Cursor at = platform_cursor(kit_, site, CallInfo::Role::kFramework);
  NodeId object = draft.global();
  kit_.builder.instantiate(at, type_name, object, ObjectInfo::Kind::kModel);
  for (const Method& method : type->methods) {
    bool is_setter = method.name.starts_with("set") && method.is(kPublic) && !method.is(kStatic);
    if (method.name != "<init>" && !is_setter) continue;
    Operands operands{object};
    for (std::string_view parameter : split_descriptor(method.descriptor).parameters) {
      operands.push_back(is_reference(parameter) ? external(site, type_name_of(parameter)) : NodeId{kNone});
    }
    kit_.builder.call_method(at, method, operands, kNone);
  }
  enter(at, "V", {object}, kNone);
  draft.assign(at, object, node);
  return node;
}

}  // namespace jpta
