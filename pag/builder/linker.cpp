// Direct calls, fields and class initialization. Virtual calls are in dispatch.cpp.
#include "pag/builder/linker.h"

#include <algorithm>

#include "classfile/descriptor.h"
#include "pag/builder/parts.h"

namespace jpta {
namespace {

// The class whose absence keeps a member of `owner` from resolving; empty if none is missing.
std::string_view missing_class_behind(Hierarchy& hierarchy, std::string_view owner) {
  if (is_array(owner)) owner = kObject;
  const Class* type = hierarchy.find(owner);
  if (type == nullptr) return owner;
  return type->missing_supertypes.empty() ? std::string_view() : type->missing_supertypes.front();
}

}  // namespace

bool has_default_method(const Class& type) {
  return std::any_of(type.methods.begin(), type.methods.end(),
                     [](const Method& method) { return !method.is(kAbstract) && !method.is(kStatic); });
}

ProcedureId Linker::bytecode(const Method& method) {
  auto [entry, is_new] = builder_.legend_.bytecode.try_emplace(&method);
  if (is_new) {
    entry->second = builder_.procedure({.method = &method, .is_bytecode = true});
    untranslated_.push_back(&method);
  }
  return entry->second;
}

GapId Linker::unresolved(const Cursor& at, const CallSite& use) {
  return builder_.outside->unresolved(at, use, missing_class_behind(builder_.hierarchy, use.ref.owner));
}

bool Linker::needs_dispatch(const MemberRef& ref, const Method& resolved) {
  if (resolved.is(kPrivate)) return false;
  if (builder_.outside->needs_dispatch(resolved)) return true;
  if (is_array(ref.owner)) return false;
  return !resolved.is(kFinal) && !resolved.owner->is(kFinal);
}

Invocation Linker::invoke(const Cursor& at, Invoke how, const MemberRef& ref, const Operands& arguments,
                          NodeId result) {
  Hierarchy& hierarchy = builder_.hierarchy;
  Invocation invocation{at.site.offset, ref.name};
  bool is_virtual = how == Invoke::kVirtual || how == Invoke::kOwnCode;
  const Method* method = how == Invoke::kSpecial && at.site.method != nullptr
                             ? hierarchy.select_special(*at.site.method->owner, ref)
                             : hierarchy.resolve_method(ref);
  if (method != nullptr && method->is(kStatic) != (how == Invoke::kStatic)) method = nullptr;
  const CallSite call{ref, method, arguments, how != Invoke::kStatic, result};
  const std::string_view missing_class = method == nullptr ? missing_class_behind(hierarchy, ref.owner) : "";
  if (!missing_class.empty()) builder_.legend_.missing_classes.push_back(missing_class);
  // If no class is missing but the method is, the code was compiled against another version, which may be the one run.
  if (is_virtual && (method == nullptr || needs_dispatch(ref, *method))) {
    invocation.selector = call_virtual(at, ref, method, how == Invoke::kOwnCode, arguments, result);
    invocation.receiver = arguments[0];
    // The receivers that lack a class bring the gap themselves.
    if (method == nullptr && missing_class.empty()) invocation.gap = unresolved(at, call);
  } else if (method == nullptr) {
    if (ref.owner != kObject || ref.name != "<init>") invocation.gap = unresolved(at, call);  // empty in every JDK
  } else {
    invocation.target = method;
    call_direct(at, how, call);
  }
  return invocation;
}

void Linker::call(const Cursor& at, const Method& method, const Operands& arguments, NodeId result) {
  call_direct(at, method.is(kStatic) ? Invoke::kStatic : Invoke::kVirtual,
              {ref_to(method), &method, arguments, !method.is(kStatic), result});
}

void Linker::call_direct(const Cursor& at, Invoke how, const CallSite& call) {
  if (builder_.outside->link_call(at, how, call) || !call.method->has_code()) return;
  if (call.method->is(kStatic)) initialize(at, *call.method->owner);
  builder_.call(at, call.arguments, call.result, bytecode(*call.method));
}

void Linker::instantiate(const Cursor& at, std::string_view class_name, NodeId to, ObjectInfo::Kind kind) {
  builder_.allocate(at, builder_.heap.instance(at, class_name, kind), to);
  const Class* type = builder_.hierarchy.find(class_name);
  if (type == nullptr || builder_.outside->is_collection(class_name, at.site.method)) return;
  initialize(at, *type);
  finalize_later(at, type, to);
}

void Linker::finalize_later(const Cursor& at, const Class* type, NodeId object) {
  for (; type != nullptr && type->origin != Origin::kJdk; type = type->super) {
    const Method* finalizer = type->declared_method("finalize", "()V");
    if (finalizer == nullptr || finalizer->is(kStatic) || finalizer->is(kPrivate)) continue;
    Cursor later = at;
    later.role = CallInfo::Role::kFinalization;
    later.thrown = kNone;  // the JVM drops what a finalizer throws
    return call(later, *finalizer, {object}, kNone);
  }
}

// An Error leaves an initializer as it is. Any other exception arrives wrapped in an Error of the JVM's.
Linker::Initialization Linker::plan_initialization(const Class& type) {
  Initialization plan;
  for (const Class* supertype : type.supertypes) {
    if (builder_.outside->hides(*supertype)) continue;
    if (supertype != &type && (type.is(kInterface) || (supertype->is(kInterface) && !has_default_method(*supertype)))) {
      continue;
    }
    const Method* initializer = supertype->declared_method("<clinit>", "()V");
    if (initializer != nullptr && initializer->has_code()) plan.initializers.push_back(initializer);
  }
  if (plan.initializers.empty()) return plan;
  Parts& draft = builder_;
  plan.thrown = draft.global();
  plan.errors = draft.filtered({}, plan.thrown, builder_.types.instances_of("java/lang/Error"));
  draft.assign({}, plan.thrown, builder_.outside->wrapped());
  return plan;
}

void Linker::initialize(const Cursor& at, const Class& type) {
  if (at.site.method != nullptr && at.site.method->owner == &type && at.site.offset != Site::kNoOffset) return;
  if (!initializations_.contains(&type)) initializations_.emplace(&type, plan_initialization(type));
  const Initialization& plan = initializations_.at(&type);
  if (plan.initializers.empty()) return;
  builder_.assign_once(at, plan.errors, at.thrown);
  if (!initialized_.emplace(at.procedure, &type).second) return;
  Cursor once = at;
  once.thrown = plan.thrown;
  once.role = CallInfo::Role::kInitialization;
  for (const Method* initializer : plan.initializers) builder_.call(once, {}, kNone, bytecode(*initializer));
}

// Unsafe names a field by a number, which programs keep in a constant.
bool Linker::may_be_offset(const Field* field) {
  return field != nullptr && field->descriptor == "J" && field->is(kStatic) && field->is(kFinal) &&
         !builder_.outside->hides(*field->owner);
}

void Linker::get_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId result) {
  const Field* field = builder_.hierarchy.resolve_field(ref);
  if (field != nullptr && is_static) initialize(at, *field->owner);
  if (!is_reference(ref.descriptor) && !may_be_offset(field)) return;
  if (field == nullptr) {
    unresolved(at, {ref, nullptr, {base}, !is_static, result});
  } else if (builder_.outside->link_get(at, ref, *field, result)) {
    return;
  } else if (is_static) {
    builder_.assign(at, builder_.heap.static_field(*field), result);
  } else if (field->owner->origin != Origin::kApplication) {  // an opaque base gives all that its maker holds
    builder_.assign(at, builder_.loaded(at, base, builder_.field(*field)), result,
                    builder_.types.instances_of(type_name_of(ref.descriptor)));
  } else {
    builder_.get(at, base, builder_.field(*field), result);
  }
}

void Linker::put_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId value) {
  const Field* field = builder_.hierarchy.resolve_field(ref);
  if (field != nullptr && is_static) initialize(at, *field->owner);
  if ((!is_reference(ref.descriptor) && !may_be_offset(field)) || value == kNone) return;
  if (field == nullptr) {
    unresolved(at, {ref, nullptr, {base, value}, !is_static, kNone});
  } else if (builder_.outside->link_put(at, *field, value)) {
    return;
  } else if (is_static) {
    builder_.assign(at, value, builder_.heap.static_field(*field));
  } else {
    builder_.put(at, base, builder_.field(*field), value);
  }
}

}  // namespace jpta
