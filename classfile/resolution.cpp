// Resolution finds the member that a reference names; selection finds the method that a call runs (JVMS §5.4).
// Access is not checked: a call that the JVM would refuse can only make an answer larger.
#include <absl/container/inlined_vector.h>

#include <algorithm>

#include "classfile/descriptor.h"
#include "classfile/hierarchy.h"

namespace jpta {
namespace {

constexpr std::string_view kObjectClass = "java/lang/Object";

using Methods = absl::InlinedVector<const Method*, 4>;

bool is_virtual(const Method* method) { return method != nullptr && !method->is(kPrivate) && !method->is(kStatic); }
bool is_inherited_everywhere(const Method& method) { return method.is(kPublic) || method.is(kProtected); }
const Method* unless_abstract(const Method* method) {
  return method != nullptr && !method->is(kAbstract) ? method : nullptr;
}

// The superclass, or Object where that is missing.
const Class* next_superclass(const Class& type) {
  if (type.super != nullptr) return type.super;
  const Class* first = type.supertypes.front();
  return first != &type && first->name == kObjectClass ? first : nullptr;
}

// §5.4.3.3: the superinterface methods that no subinterface among them declares again.
Methods maximally_specific(const Class& type, std::string_view name, std::string_view descriptor) {
  Methods methods;
  for (auto it = type.supertypes.rbegin(); it != type.supertypes.rend(); ++it) {  // subtypes come first
    const Class& interface = **it;
    if (!interface.is(kInterface)) continue;
    const Method* method = interface.declared_method(name, descriptor);
    const auto hides = [&](const Method* other) { return other->owner->inherits(interface); };
    if (is_virtual(method) && std::none_of(methods.begin(), methods.end(), hides)) methods.push_back(method);
  }
  return methods;
}

const Method* only_default(const Methods& methods) {
  const Method* found = nullptr;
  for (const Method* method : methods) {
    if (method->is(kAbstract)) continue;
    if (found != nullptr) return nullptr;
    found = method;
  }
  return found;
}

const Method* resolve_in_superinterfaces(const Class& type, const MemberRef& ref) {
  const Methods methods = maximally_specific(type, ref.name, ref.descriptor);
  if (const Method* method = only_default(methods)) return method;
  return methods.empty() ? nullptr : methods.front();
}

bool may_be_signature_polymorphic(const Class& type) {
  return type.name == "java/lang/invoke/MethodHandle" || type.name == "java/lang/invoke/VarHandle";
}

const Method* resolve_class_method(const Class& type, const MemberRef& ref) {  // §5.4.3.3
  for (const Class* owner = &type; owner != nullptr; owner = owner->super) {
    if (may_be_signature_polymorphic(*owner)) {
      for (const Method& method : owner->methods) {
        if (method.name == ref.name && is_signature_polymorphic(method)) return &method;
      }
    }
    if (const Method* method = owner->declared_method(ref.name, ref.descriptor)) return method;
  }
  return type.has_all_superclasses() ? resolve_in_superinterfaces(type, ref) : nullptr;
}

const Method* resolve_interface_method(const Class& type, const MemberRef& ref) {  // §5.4.3.4
  if (const Method* method = type.declared_method(ref.name, ref.descriptor)) return method;
  const Method* of_object = type.super != nullptr ? type.super->declared_method(ref.name, ref.descriptor) : nullptr;
  if (is_virtual(of_object) && of_object->is(kPublic)) return of_object;
  return resolve_in_superinterfaces(type, ref);
}

// §5.4.5: a package-private method is overridden from its own package, and from anywhere below an overrider that is
// public or protected.
const Method* lowest_overrider(const Class& receiver, const Method& resolved) {
  Methods candidates;
  for (const Class* type = &receiver; type != nullptr && type != resolved.owner; type = type->super) {
    const Method* method = type->declared_method(resolved.name, resolved.descriptor);
    if (is_virtual(method)) candidates.push_back(method);
  }
  const Method* selected = &resolved;
  bool widened = false;
  for (auto it = candidates.rbegin(); it != candidates.rend(); ++it) {
    if (!widened && package_of((*it)->owner->name) != package_of(resolved.owner->name)) continue;
    selected = *it;
    widened |= is_inherited_everywhere(*selected);
  }
  return selected;
}

const Field* declared_field(const Class& type, const MemberRef& ref) {
  for (const Field& field : type.fields) {
    if (field.name == ref.name && field.descriptor == ref.descriptor) return &field;
  }
  return nullptr;
}

}  // namespace

bool is_signature_polymorphic(const Method& method) {
  return method.is(kNative) && method.is(kVarargs) && method.descriptor.starts_with("([Ljava/lang/Object;)") &&
         may_be_signature_polymorphic(*method.owner);
}

// The class, then its superinterfaces, then its superclass. A missing interface is passed over: if it had the field
// too, the compiler would have found the name ambiguous.
const Field* Hierarchy::resolve_field(const MemberRef& ref) {
  absl::InlinedVector<const Class*, 16> pending;
  absl::InlinedVector<const Class*, 16> seen;
  if (const Class* owner = find(ref.owner)) pending.push_back(owner);
  while (!pending.empty()) {
    const Class* type = pending.back();
    pending.pop_back();
    if (const Field* field = declared_field(*type, ref)) return field;
    if (type->is(kInterface)) {
      if (std::find(seen.begin(), seen.end(), type) != seen.end()) continue;
      seen.push_back(type);
    } else if (type->super != nullptr) {
      pending.push_back(type->super);
    }
    pending.insert(pending.end(), type->interfaces.rbegin(), type->interfaces.rend());
  }
  return nullptr;
}

const Method* Hierarchy::resolve_method(const MemberRef& ref) {
  const Class* owner = find(is_array(ref.owner) ? kObjectClass : ref.owner);
  if (owner == nullptr || owner->is(kInterface) != ref.is_interface) return nullptr;
  return ref.is_interface ? resolve_interface_method(*owner, ref) : resolve_class_method(*owner, ref);
}

const Method* Hierarchy::select_special(const Class& caller, const MemberRef& ref) {
  const Method* resolved = resolve_method(ref);
  if (resolved == nullptr || resolved->is(kStatic)) return nullptr;
  if (ref.name == "<init>") return resolved->owner->name == ref.owner ? resolved : nullptr;
  const Class* start = find(ref.owner);
  if (start == nullptr) return nullptr;
  // A call through `super` starts at the direct superclass, whichever superclass it names.
  if (!ref.is_interface && start != &caller && caller.super != nullptr && caller.inherits(*start)) start = caller.super;
  for (const Class* type = start; type != nullptr; type = next_superclass(*type)) {
    const Method* method = type->declared_method(ref.name, ref.descriptor);
    if (method == nullptr || method->is(kStatic)) continue;
    if (type == start || !ref.is_interface || method->is(kPublic)) return unless_abstract(method);
  }
  return only_default(maximally_specific(*start, ref.name, ref.descriptor));
}

const Method* Hierarchy::select(const Class& receiver, const Method& resolved) {
  if (resolved.is(kStatic)) return nullptr;
  if (resolved.is(kPrivate)) return &resolved;
  if (is_inherited_everywhere(resolved)) return select(receiver, resolved.name, resolved.descriptor);
  return unless_abstract(lowest_overrider(receiver, resolved));
}

const Method* Hierarchy::select(const Class& receiver, std::string_view name, std::string_view descriptor) {
  for (const Class* type = &receiver; type != nullptr; type = next_superclass(*type)) {
    const Method* method = type->declared_method(name, descriptor);
    if (is_virtual(method)) return unless_abstract(method);
  }
  return only_default(maximally_specific(receiver, name, descriptor));
}

}  // namespace jpta
