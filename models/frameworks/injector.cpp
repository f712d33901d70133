// What the container makes and calls. What it passes is in injection.cpp.
#include "models/frameworks/injector.h"

#include <algorithm>
#include <atomic>

#include "classfile/descriptor.h"
#include "models/toolkit/toolkit.h"

namespace jpta {
namespace {

constexpr Roles kCalled = kInjected | kSupplied | kFactory | kLifecycle | kHandler;

Site site_in(const Class& type) { return {type.methods.empty() ? nullptr : type.methods.data()}; }

// The annotated ones, else all: which one a container picks depends on the beans that it has.
std::vector<const Method*> constructors_to_run(Annotations& annotations, const Class& type) {
  std::vector<const Method*> all, annotated;
  for (const Method& method : type.methods) {
    if (method.name != "<init>" || method.is(kSynthetic)) continue;
    all.push_back(&method);
    if ((annotations.of(type, method) & kInjected) != 0) annotated.push_back(&method);
  }
  return annotated.empty() ? all : annotated;
}

bool is_property(const Method& method) {
  if (!method.is(kPublic) || method.is(kStatic) || !method.descriptor.starts_with("()")) return false;
  const Class& owner = *method.owner;
  if (method.name.starts_with("get") || method.name.starts_with("is")) return true;
  return inherits(owner, "java/lang/Record") &&
         std::ranges::find(owner.fields, method.name, &Field::name) != owner.fields.end();
}

}  // namespace

Injector::Injector(Toolkit& kit) : kit_(kit) {
  kit.libraries.is_made_elsewhere = [this](const Class& type) { return made_classes_.contains(&type); };
}

void Injector::on_start() {
  std::vector<const Class*> classes = classes_with_roles();
  if (classes.empty()) return;
  for (const Class* type : classes) declare(*type);
  open();
  for (const Class* type : classes) instantiate(*type);
  for (const Class* type : classes) {
    for (const Class* owner : type->supertypes) {
      if (owner->origin != Origin::kJdk && managed_classes_.insert(owner).second) manage(*owner);
    }
  }
  select_beans();
}

std::vector<const Class*> Injector::classes_with_roles() {
  const ClassPath& class_path = kit_.hierarchy.class_path();
  std::vector<std::string_view> names = class_path.class_names(Origin::kApplication);
  std::atomic<bool> any = false;
  kit_.builder.threads.for_each(names.size(), [&](std::size_t index) {
    const ClassFile* file = class_path.find(names[index]).file;
    if (file != nullptr && !any && may_have_role(class_path, *file)) any = true;
  });
  std::vector<const Class*> classes;
  if (!any) return classes;
  annotations_.emplace(kit_.hierarchy);
  for (std::string_view name : names) {
    const Class* type = kit_.hierarchy.find(name);
    if (type == nullptr || type->is(kAnnotation)) continue;
    if ((annotations_->of_class(*type) | annotations_->of_members(*type)) != 0) classes.push_back(type);
  }
  return classes;
}

void Injector::declare(const Class& type) {
  auto is_proxied = [&](const Class& bean) {
    return ((annotations_->of_class(bean) | annotations_->of_members(bean)) & kProxied) != 0;
  };
  Roles own = annotations_->of_class(type);
  proxies_all_ |= ((own | annotations_->of_members(type)) & kIntercepts) != 0;
  if ((own & kComponent) != 0 && is_concrete(type)) declared_.push_back({&type, is_proxied(type)});
  for (const Method& method : type.methods) {
    Roles roles = annotations_->of(type, method);
    std::string_view returned = split_descriptor(method.descriptor).result;
    if ((roles & kFactory) == 0 || returned[0] != 'L') continue;
    const Class* bean = kit_.hierarchy.find(type_name_of(returned));
    if (bean == nullptr) continue;
    produced_.insert(bean);
    bool may_be_proxied = (roles & kProxied) != 0 || is_proxied(*bean);
    if (bean->origin == Origin::kApplication && !bean->is(kFinal)) {
      may_be_proxied |=
          std::ranges::any_of(kit_.classes.subtypes_in_application(*bean), [&](auto* c) { return is_proxied(*c); });
    }
    declared_.push_back({bean, may_be_proxied});
  }
}

void Injector::open() {
  Builder& draft = kit_.builder;
  for (NodeId* node : {&beans_, &objects_, &called_, &responses_, &events_}) *node = draft.global();
  draft.assign({}, beans_, objects_);
  draft.assign({}, objects_, called_);
  draft.get({}, draft.filtered({}, responses_, kit_.types.containers()), kAnyField, responses_);
  NodeId given = external({}, kObject);
  if (proxies_all_) draft.assign({}, beans_, given);
  kit_.callbacks.attach(Outsider::kUnseen, called_, given, kit_.stubs.failures(), called_);
}

void Injector::instantiate(const Class& type) {
  Roles own = annotations_->of_class(type), members = annotations_->of_members(type);
  // A class with injected members may be registered in a way that jpta does not read, such as an XML file.
  bool is_implied = (members & (kInjected | kFactory | kHandler)) != 0 && !produced_.contains(&type);
  if (!is_concrete(type) || ((own & (kComponent | kEndpoint)) == 0 && !is_implied)) return;
  bool is_bean = (own & kComponent) != 0 || ((own & kEndpoint) == 0 && (members & kHandler) == 0);
  std::vector<const Method*> constructors = constructors_to_run(*annotations_, type);
  if (constructors.empty()) return;
  made_classes_.insert(&type);
  Cursor at = platform_cursor(kit_, {constructors.front()}, CallInfo::Role::kFramework);
  NodeId object = kit_.builder.global();
  kit_.builder.initialize(at, type);
  Cursor first_line = platform_cursor(kit_, {constructors.front(), 0}, CallInfo::Role::kFramework);
  kit_.builder.instantiate(first_line, type.name, object, ObjectInfo::Kind::kModel);
  if ((own & kProxied) != 0) {  // the object may be of a subclass that the container generates, with the same fields
    GapId gap = kit_.gaps.call(at, GapInfo::Kind::kExternal, "a framework may generate a subclass of a component", "V",
                               {}, kNone, Gaps::Power::kMarks);
    TypeId exact = kit_.types.named(RuntimeType::Kind::kExact, type.name);
    kit_.builder.allocate(
        at, kit_.builder.shared({.kind = ObjectInfo::Kind::kExternal, .site = at.site, .gap = gap}, exact), object);
  }
  kit_.builder.assign(at, object, is_bean ? declared_as(type) : objects_);
  for (const Method* constructor : constructors) {
    Roles roles = annotations_->of(type, *constructor) | (is_bean && (own & kBound) == 0 ? kInjected : kSupplied);
    Operands operands = arguments(*constructor, roles);
    operands.insert(operands.begin(), object);
    kit_.builder.call_method(at, *constructor, operands, kNone);
  }
  if ((own & kBound) != 0) enter(at, "V", {object}, kNone);
}

// Wires and calls the members that one class declares, on every object that has them.
void Injector::manage(const Class& owner) {
  Builder& draft = kit_.builder;
  FilterId instances = kit_.types.visible_instances_of(owner.name, /*keep_unseen=*/false);
  NodeId receivers = draft.filtered({}, objects_, instances);
  const Roots& roots = kit_.builder.options.roots;
  if (roots.library || !roots.entries.empty()) draft.assign({}, kit_.callers.escaped(), receivers, instances);
  for (const Field& field : owner.fields) {
    if (is_reference(field.descriptor)) manage_field(field, receivers);
  }
  for (const Method& method : owner.methods) {
    if (method.name[0] == '<' || method.is(kBridge)) continue;
    Roles roles = annotations_->of(owner, method) | roles_by_convention(method);
    if ((roles & (kCalled | kRule)) != 0) manage_method(method, roles, receivers);
  }
}

Roles Injector::roles_by_convention(const Method& method) {
  const Class& owner = *method.owner;
  bool is_getter = method.descriptor.starts_with("()") && is_reference(method.descriptor.substr(2));
  if (method.is(kStatic)) {
    return is_getter && !method.is(kSynthetic) && (annotations_->of_members(owner) & kHasSources) != 0 ? kLifecycle : 0;
  }
  if (!method.is(kPublic)) return 0;
  if (method.name.starts_with("test") && inherits(owner, "junit/framework/TestCase")) return kHandler;
  return method.name.starts_with("set") && (annotations_->of_class(owner) & kBound) != 0 ? kSupplied : 0;
}

void Injector::manage_field(const Field& field, NodeId receivers) {
  Roles roles = annotations_->of(*field.owner, field);
  Cursor at = platform_cursor(kit_, site_in(*field.owner), CallInfo::Role::kFramework);
  auto put = [&](NodeId value) { kit_.builder.put_field(at, ref_to(field), field.is(kStatic), receivers, value); };
  std::string_view type = type_name_of(field.descriptor);
  if ((roles & kInjected) != 0) put(injected(at.site, generic_type(field)));
  if ((roles & kSupplied) != 0 || (roles & (kInjected | kProxied)) == (kInjected | kProxied)) {
    put(supplied(at.site, type));
  }
  if ((roles & kRule) != 0) kit_.builder.get_field(at, ref_to(field), field.is(kStatic), receivers, called_);
  if ((roles & kFactory) == 0) return;
  kit_.builder.get_field(at, ref_to(field), field.is(kStatic), receivers, produced_as(field.descriptor));
}

void Injector::manage_method(const Method& method, Roles roles, NodeId receivers) {
  Cursor at = platform_cursor(kit_, {&method}, CallInfo::Role::kFramework);
  Operands operands = arguments(method, roles);
  if (!method.is(kStatic)) operands.insert(operands.begin(), receivers);
  std::string_view returned = split_descriptor(method.descriptor).result;
  NodeId result = is_reference(returned) ? kit_.builder.global() : NodeId{kNone};
  kit_.builder.invoke(at, method.is(kStatic) ? Invoke::kStatic : Invoke::kVirtual, ref_to(method), operands, result);
  kit_.builder.assign(at, result, (roles & kFactory) != 0 ? produced_as(returned) : called_);
  if ((roles & kBound) != 0) enter(at, "V", {result}, kNone);
  if ((roles & kHandler) == 0 || result == kNone) return;
  kit_.builder.assign(at, result, responses_);
  read_properties(method);
}

// A response is rendered through its getters. The declared types say which of the application's classes it may hold.
void Injector::read_properties(const Method& handler) {
  for (std::vector<std::string_view> pending{generic_result(handler)}; !pending.empty();) {
    GenericType generic = parse_generic(pending.back());
    pending.pop_back();
    std::ranges::copy(generic.arguments, std::back_inserter(pending));
    if (is_array(generic.name)) pending.push_back(generic.name.substr(1));
    if (kit_.hierarchy.class_path().origin_of(generic.name) != Origin::kApplication) continue;
    const Class* type = kit_.hierarchy.find(generic.name);
    for (; type != nullptr && type->origin == Origin::kApplication && rendered_.insert(type).second;
         type = type->super) {
      NodeId receivers = kit_.builder.filtered({}, responses_, kit_.types.instances_of(type->name));
      for (const Method& method : type->methods) {
        if (!is_property(method)) continue;
        NodeId result = is_reference(method.descriptor.substr(2)) ? responses_ : NodeId{kNone};
        kit_.builder.invoke(platform_cursor(kit_, {&method}, CallInfo::Role::kFramework), Invoke::kVirtual,
                            ref_to(method), {receivers}, result);
        pending.push_back(generic_result(method));
      }
    }
  }
}

// These calls have no row, because the class that they name may be missing.
bool Injector::on_call(const Cursor& at, const CallSite& call) {
  if (beans_ == kNone || !call.has_receiver || call.arguments[0] == kNone) return false;
  if (call.ref.name == "publishEvent" && call.arguments.size() == 2) {
    kit_.builder.assign(at, call.arguments[1], events_);
  } else if (call.ref.name.starts_with("get") && call.result != kNone) {
    answer_lookup({.procedure = at.procedure, .site = at.site}, call);
  }
  return false;
}

void Injector::answer_lookup(const Cursor& at, const CallSite& call) {
  if (is_provider(call.ref.owner)) {
    kit_.builder.get(at, call.arguments[0], kUnknownRead, call.result);
  } else if (call.ref.owner.starts_with("org/springframework/") && call.ref.name == "getBean") {
    kit_.builder.assign(at, beans_, call.result);
  } else if (call.ref.owner.starts_with("org/springframework/") && call.ref.name.starts_with("getBeans")) {
    if (const Class* map = kit_.hierarchy.find("java/util/Map")) {
      kit_.builder.assign(at, container_of(kit_, at, *map, made_by_jdk(kit_, kString), beans_), call.result);
    }
  }
}

}  // namespace jpta
