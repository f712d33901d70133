// What the container makes and calls. What it passes is in injection.cpp.
#include "models/frameworks/injector.h"

#include <algorithm>
#include <atomic>

#include "classfile/descriptor.h"
#include "models/platform/support.h"
#include "pag/builder/builder.h"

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

// What an invokevirtual or invokeinterface names.
std::optional<MemberRef> member_called(Site site) {
  constexpr std::uint8_t kInvokeVirtual = 0xb6, kInvokeInterface = 0xb9;
  const ClassFile& file = *site.method->owner->file;
  Expected<Code> code = file.code(*site.method, DebugInfo::kSkip);
  if (!code || site.offset + 2 >= code->bytes.size()) return std::nullopt;
  std::span<const std::uint8_t> bytes = code->bytes.subspan(site.offset);
  if (bytes[0] != kInvokeVirtual && bytes[0] != kInvokeInterface) return std::nullopt;
  return file.member(static_cast<std::uint16_t>(bytes[1] << 8 | bytes[2]));
}

}  // namespace

void Container::add_roots() {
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

std::vector<const Class*> Container::classes_with_roles() {
  const ClassPath& class_path = builder_.hierarchy.class_path();
  std::vector<std::string_view> names = class_path.class_names(Origin::kApplication);
  std::atomic<bool> any = false;
  builder_.threads.for_each(names.size(), [&](std::size_t index) {
    const ClassFile* file = class_path.find(names[index]).file;
    if (file != nullptr && !any && may_have_role(class_path, *file)) any = true;
  });
  std::vector<const Class*> classes;
  if (!any) return classes;
  annotations_.emplace(builder_.hierarchy);
  for (std::string_view name : names) {
    const Class* type = builder_.hierarchy.find(name);
    if (type == nullptr || type->is(kAnnotation)) continue;
    if ((annotations_->of_class(*type) | annotations_->of_members(*type)) != 0) classes.push_back(type);
  }
  return classes;
}

void Container::declare(const Class& type) {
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
    const Class* bean = builder_.hierarchy.find(type_name_of(returned));
    if (bean == nullptr) continue;
    produced_.insert(bean);
    bool may_be_proxied = (roles & kProxied) != 0 || is_proxied(*bean);
    if (bean->origin == Origin::kApplication && !bean->is(kFinal)) {
      may_be_proxied |= std::ranges::any_of(builder_.classes.subtypes(*bean), [&](auto* c) { return is_proxied(*c); });
    }
    declared_.push_back({bean, may_be_proxied});
  }
}

void Container::open() {
  Draft& draft = builder_.draft;
  for (NodeId* node : {&beans_, &objects_, &called_, &responses_, &events_}) *node = draft.global();
  draft.assign({}, beans_, objects_);
  draft.assign({}, objects_, called_);
  draft.get({}, draft.filtered({}, responses_, builder_.types.containers()), kAnyField, responses_);
  NodeId given = external({}, kObject);
  if (proxies_all_) draft.assign({}, beans_, given);
  builder_.callbacks.attach(Outsider::kUnseen, called_, given, builder_.summaries.failures(), called_);
}

void Container::instantiate(const Class& type) {
  Roles own = annotations_->of_class(type), members = annotations_->of_members(type);
  // A class with injected members may be registered in a way that jpta does not read, such as an XML file.
  bool is_implied = (members & (kInjected | kFactory | kHandler)) != 0 && !produced_.contains(&type);
  if (!is_concrete(type) || ((own & (kComponent | kEndpoint)) == 0 && !is_implied)) return;
  bool is_bean = (own & kComponent) != 0 || ((own & kEndpoint) == 0 && (members & kHandler) == 0);
  std::vector<const Method*> constructors = constructors_to_run(*annotations_, type);
  if (constructors.empty()) return;
  Cursor at = platform_cursor(builder_, {constructors.front()});
  NodeId object = builder_.draft.global();
  builder_.linker.initialize(at, type);
  Cursor first_line = platform_cursor(builder_, {constructors.front(), 0});
  builder_.linker.instantiate(first_line, type.name, object, ObjectInfo::Kind::kModel);
  if ((own & kProxied) != 0) {  // the object may be of a subclass that the container generates, with the same fields
    GapId gap = builder_.unseen.call(at, GapInfo::Kind::kExternal, "a framework may generate a subclass of a component",
                                     "V", {}, kNone, Unseen::Reach::kNothing);
    TypeId exact = builder_.types.named(RuntimeType::Kind::kExact, type.name);
    builder_.draft.allocate(
        at, builder_.heap.shared({.kind = ObjectInfo::Kind::kExternal, .site = at.site, .gap = gap}, exact), object);
  }
  builder_.draft.assign(at, object, is_bean ? declared_as(type) : objects_);
  for (const Method* constructor : constructors) {
    Roles roles = annotations_->of(type, *constructor) | (is_bean && (own & kBound) == 0 ? kInjected : kSupplied);
    Operands operands = arguments(*constructor, roles);
    operands.insert(operands.begin(), object);
    builder_.linker.call(at, *constructor, operands, kNone);
  }
  if ((own & kBound) != 0) enter(at, "V", {object}, kNone);
}

// Wires and calls the members that one class declares, on every object that has them.
void Container::manage(const Class& owner) {
  Draft& draft = builder_.draft;
  FilterId instances = builder_.types.visible_instances_of(owner.name, /*keep_unseen=*/false);
  NodeId receivers = draft.filtered({}, objects_, instances);
  const Roots& roots = builder_.options.roots;
  if (roots.library || !roots.entries.empty()) draft.assign({}, builder_.unseen.to_callers(), receivers, instances);
  for (const Field& field : owner.fields) {
    if (is_reference(field.descriptor)) manage_field(field, receivers);
  }
  for (const Method& method : owner.methods) {
    if (method.name[0] == '<' || method.is(kBridge)) continue;
    Roles roles = annotations_->of(owner, method) | roles_by_convention(method);
    if ((roles & (kCalled | kRule)) != 0) manage_method(method, roles, receivers);
  }
}

Roles Container::roles_by_convention(const Method& method) {
  const Class& owner = *method.owner;
  bool is_getter = method.descriptor.starts_with("()") && is_reference(method.descriptor.substr(2));
  if (method.is(kStatic)) {
    return is_getter && !method.is(kSynthetic) && (annotations_->of_members(owner) & kHasSources) != 0 ? kLifecycle : 0;
  }
  if (!method.is(kPublic)) return 0;
  if (method.name.starts_with("test") && inherits(owner, "junit/framework/TestCase")) return kHandler;
  return method.name.starts_with("set") && (annotations_->of_class(owner) & kBound) != 0 ? kSupplied : 0;
}

void Container::manage_field(const Field& field, NodeId receivers) {
  Roles roles = annotations_->of(*field.owner, field);
  Cursor at = platform_cursor(builder_, site_in(*field.owner));
  auto put = [&](NodeId value) { builder_.linker.put_field(at, ref_to(field), field.is(kStatic), receivers, value); };
  std::string_view type = type_name_of(field.descriptor);
  if ((roles & kInjected) != 0) put(injected(at.site, generic_type(field)));
  if ((roles & kSupplied) != 0 || (roles & (kInjected | kProxied)) == (kInjected | kProxied)) {
    put(supplied(at.site, type));
  }
  if ((roles & kRule) != 0) builder_.linker.get_field(at, ref_to(field), field.is(kStatic), receivers, called_);
  if ((roles & kFactory) == 0) return;
  builder_.linker.get_field(at, ref_to(field), field.is(kStatic), receivers, produced_as(field.descriptor));
}

void Container::manage_method(const Method& method, Roles roles, NodeId receivers) {
  Cursor at = platform_cursor(builder_, {&method});
  Operands operands = arguments(method, roles);
  if (!method.is(kStatic)) operands.insert(operands.begin(), receivers);
  std::string_view returned = split_descriptor(method.descriptor).result;
  NodeId result = is_reference(returned) ? builder_.draft.global() : NodeId{kNone};
  builder_.linker.invoke(at, method.is(kStatic) ? Invoke::kStatic : Invoke::kVirtual, ref_to(method), operands, result);
  builder_.draft.assign(at, result, (roles & kFactory) != 0 ? produced_as(returned) : called_);
  if ((roles & kBound) != 0) enter(at, "V", {result}, kNone);
  if ((roles & kHandler) == 0 || result == kNone) return;
  builder_.draft.assign(at, result, responses_);
  read_properties(method);
}

// A response is rendered through its getters. The declared types say which of the application's classes it may hold.
void Container::read_properties(const Method& handler) {
  for (std::vector<std::string_view> pending{generic_result(handler)}; !pending.empty();) {
    GenericType generic = parse_generic(pending.back());
    pending.pop_back();
    std::ranges::copy(generic.arguments, std::back_inserter(pending));
    if (is_array(generic.name)) pending.push_back(generic.name.substr(1));
    if (builder_.hierarchy.class_path().origin_of(generic.name) != Origin::kApplication) continue;
    const Class* type = builder_.hierarchy.find(generic.name);
    for (; type != nullptr && type->origin == Origin::kApplication && rendered_.insert(type).second;
         type = type->super) {
      NodeId receivers = builder_.draft.filtered({}, responses_, builder_.types.instances_of(type->name));
      for (const Method& method : type->methods) {
        if (!is_property(method)) continue;
        NodeId result = is_reference(method.descriptor.substr(2)) ? responses_ : NodeId{kNone};
        builder_.linker.invoke(platform_cursor(builder_, {&method}), Invoke::kVirtual, ref_to(method), {receivers},
                               result);
        pending.push_back(generic_result(method));
      }
    }
  }
}

// These calls have no row, because the class that they name may be missing.
void Container::settle() {
  if (beans_ == kNone) return;
  const Draft& draft = builder_.draft;
  for (; seen_calls_ < draft.graph.calls.size(); ++seen_calls_) {
    auto id = id_at<CallId>(seen_calls_);
    const Call& call = draft.graph.calls[id];
    if (!call.is_virtual() || call.target != kNone) continue;
    auto invocations = draft.legend.invocations.find(call.caller);
    if (invocations == draft.legend.invocations.end()) continue;
    Site site = draft.legend.calls[id].site;
    auto invocation = std::ranges::lower_bound(invocations->second, site.offset, {}, &Invocation::offset);
    if (invocation == invocations->second.end() || invocation->receiver != call.arguments[0]) continue;
    if (invocation->name == "publishEvent" && call.arguments.size() == 2) {
      builder_.draft.assign({.procedure = call.caller, .site = site}, call.arguments[1], events_);
    } else if (invocation->name.starts_with("get") && call.result != kNone) {
      answer_lookup(call, site);
    }
  }
}

void Container::answer_lookup(const Call& call, Site site) {
  std::optional<MemberRef> ref = member_called(site);
  if (!ref) return;
  Cursor at{.procedure = call.caller, .site = site};
  if (is_provider(ref->owner)) {
    builder_.draft.get(at, call.arguments[0], kUnknownRead, call.result);
  } else if (ref->owner.starts_with("org/springframework/") && ref->name == "getBean") {
    builder_.draft.assign(at, beans_, call.result);
  } else if (ref->owner.starts_with("org/springframework/") && ref->name.starts_with("getBeans")) {
    NodeId result = call.result;  // `call` does not outlive the next calls added
    if (const Class* map = builder_.hierarchy.find("java/util/Map")) {
      builder_.draft.assign(at, container_of(builder_, at, *map, made_by_jdk(builder_, kString), beans_), result);
    }
  }
}

}  // namespace jpta
