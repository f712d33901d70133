// Direct calls, fields and class initialization. Virtual calls are in dispatch.cpp.
#include "pag/builder/linker.h"

#include <algorithm>

#include "classfile/descriptor.h"
#include "models/language/expander.h"
#include "models/platform/platform.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

// Unsafe names a field by a number, which programs keep in a constant.
bool may_be_offset(const Field* field) {
  return field != nullptr && field->descriptor == "J" && field->is(kStatic) && field->is(kFinal) &&
         !is_summarised(*field->owner);
}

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

Cursor open_procedure(Draft& draft, const Method* method, Site site, std::string_view descriptor, bool has_receiver) {
  MethodDescriptor parts = split_descriptor(descriptor);
  absl::InlinedVector<bool, 8> references;
  if (has_receiver) references.push_back(true);
  for (std::string_view parameter : parts.parameters) references.push_back(is_reference(parameter));
  return draft.open_procedure(method, site, references, is_reference(parts.result));
}

ProcedureId Linker::bytecode(const Method& method) {
  auto [entry, is_new] = builder_.draft.legend.bytecode.try_emplace(&method);
  if (is_new) {
    entry->second = builder_.draft.procedure({.method = &method, .is_bytecode = true});
    untranslated_.push_back(&method);
  }
  return entry->second;
}

void Linker::note_modelled(const Method& method) {
  if (modelled_.insert(&method).second) builder_.draft.legend.modelled_methods.push_back(&method);
}

bool Linker::needs_dispatch(const MemberRef& ref, const Method& resolved) {
  if (resolved.is(kPrivate)) return false;
  // A subclass of a container runs the code, not the row; a view typed as one of its nested classes runs the row.
  if (builder_.catalog.is_modelled(resolved.owner->name.substr(0, resolved.owner->name.find('$')))) return true;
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
  const std::string_view missing_class =
      method == nullptr ? missing_class_behind(hierarchy, ref.owner) : std::string_view();
  // If no class is missing but the method is, the code was compiled against another version, which may be the one run.
  if (is_virtual && (method == nullptr || needs_dispatch(ref, *method))) {
    invocation.selector = call_virtual(at, ref, method, how == Invoke::kOwnCode, arguments, result);
    invocation.receiver = arguments[0];
    if (method == nullptr && missing_class.empty())  // else the receivers that lack the class bring the gap
      invocation.gap = builder_.unseen.missing(at, ref, missing_class, arguments, result);
  } else if (method == nullptr) {
    if (ref.owner == kObject && ref.name == "<init>") return invocation;  // it is empty in every JDK
    invocation.gap = builder_.unseen.missing(at, ref, missing_class, arguments, result);
  } else if (how == Invoke::kConstruct && builder_.catalog.is_modelled_from(ref.owner, at.site.method)) {
    invocation.target = method;
    note_modelled(*method);
    const Row* row = builder_.catalog.family_row(*method->owner, *method->owner, ref);
    expand(builder_, at, row != nullptr ? *row : ModelCatalog::summary_row(), {ref, method, arguments, true, result});
  } else {
    invocation.target = method;
    if (how == Invoke::kSpecial && ref.name == "<init>")
      builder_.summaries.subclassed(at, *method->owner, arguments[0]);
    if (how == Invoke::kSpecial && ref.name == "clone" && arguments.size() == 1 &&
        builder_.catalog.is_summarised(*method->owner)) {
      builder_.clones.add(at, ref.owner, arguments[0], result);  // the summary cannot make an object of the subclass
    }
    call_direct(at, ref, *method, arguments, result);
  }
  return invocation;
}

void Linker::call(const Cursor& at, const Method& method, const Operands& arguments, NodeId result) {
  call_direct(at, ref_to(method), method, arguments, result);
}

void Linker::call_direct(const Cursor& at, const MemberRef& ref, const Method& method, const Operands& arguments,
                         NodeId result) {
  const Row* row = builder_.catalog.row_for(method);
  if (row != nullptr) {
    note_modelled(method);
    if (method.is(kStatic) && method.owner->origin != Origin::kJdk) initialize(at, *method.owner);
    expand(builder_, at, *row, {ref, &method, arguments, !method.is(kStatic), result});
  } else if (method.has_code()) {
    if (method.is(kStatic)) initialize(at, *method.owner);
    builder_.draft.call(at, arguments, result, bytecode(method));
  }
}

NodeId Linker::construct(const Cursor& at, const Method& constructor, Operands arguments, ObjectInfo::Kind kind) {
  NodeId object = builder_.draft.node(at);
  instantiate(at, constructor.owner->name, object, kind);
  arguments.insert(arguments.begin(), object);
  invoke(at, Invoke::kConstruct, ref_to(constructor), arguments, kNone);
  return object;
}

void Linker::instantiate(const Cursor& at, std::string_view class_name, NodeId to, ObjectInfo::Kind kind) {
  builder_.draft.allocate(at, builder_.heap.instance(at, class_name, kind), to);
  const Class* type = builder_.hierarchy.find(class_name);
  if (type == nullptr || builder_.catalog.is_modelled_from(class_name, at.site.method)) return;
  initialize(at, *type);
  finalize_later(at, type, to);
}

void Linker::finalize_later(const Cursor& at, const Class* type, NodeId object) {
  for (; type != nullptr && type->origin != Origin::kJdk; type = type->super) {
    const Method* finalizer = type->declared_method("finalize", "()V");
    if (finalizer == nullptr || finalizer->is(kStatic) || finalizer->is(kPrivate)) continue;
    Cursor later = at;
    later.thrown = kNone;  // the JVM drops what a finalizer throws
    return call(later, *finalizer, {object}, kNone);
  }
}

// An Error leaves an initializer as it is. Any other exception arrives wrapped in an Error of the JVM's.
Linker::Initialization Linker::plan_initialization(const Class& type) {
  Initialization plan;
  for (const Class* supertype : type.supertypes) {
    if (builder_.catalog.is_summarised(*supertype)) continue;
    if (supertype != &type && (type.is(kInterface) || (supertype->is(kInterface) && !has_default_method(*supertype)))) {
      continue;
    }
    const Method* initializer = supertype->declared_method("<clinit>", "()V");
    if (initializer != nullptr && initializer->has_code() && library_row(*initializer) == nullptr)
      plan.initializers.push_back(initializer);
  }
  if (plan.initializers.empty()) return plan;
  Draft& draft = builder_.draft;
  plan.thrown = draft.global();
  plan.errors = draft.filtered({}, plan.thrown, builder_.types.instances_of("java/lang/Error"));
  draft.assign({}, plan.thrown, builder_.summaries.failures());
  return plan;
}

void Linker::initialize(const Cursor& at, const Class& type) {
  if (at.site.method != nullptr && at.site.method->owner == &type && at.site.offset != Site::kNoOffset) return;
  if (!initializations_.contains(&type)) initializations_.emplace(&type, plan_initialization(type));
  const Initialization& plan = initializations_.at(&type);
  if (plan.initializers.empty()) return;
  builder_.draft.assign_once(at, plan.errors, at.thrown);
  if (!initialized_.emplace(at.procedure, &type).second) return;
  Cursor once = at;
  once.thrown = plan.thrown;
  for (const Method* initializer : plan.initializers) builder_.draft.call(once, {}, kNone, bytecode(*initializer));
}

void Linker::get_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId result) {
  const Field* field = builder_.hierarchy.resolve_field(ref);
  if (field != nullptr && is_static) initialize(at, *field->owner);
  if (!is_reference(ref.descriptor) && !may_be_offset(field)) return;
  if (field == nullptr) {
    builder_.unseen.missing(at, ref, missing_class_behind(builder_.hierarchy, ref.owner), {base}, result);
  } else if (const Row* row = builder_.catalog.row_for(*field)) {
    MemberRef getter{ref.owner, ref.name, builder_.draft.intern("()" + std::string(ref.descriptor))};
    expand(builder_, at, *row, {getter, nullptr, {}, false, result});
  } else if (builder_.catalog.is_summarised(*field->owner)) {
    builder_.summaries.get_field(at, *field, result);
  } else if (is_static) {
    builder_.draft.assign(at, builder_.heap.static_field(*field), result);
  } else if (field->owner->origin == Origin::kJdk) {  // an opaque base gives all that its maker holds
    builder_.draft.assign(at, builder_.draft.loaded(at, base, builder_.heap.field(*field)), result,
                          builder_.types.instances_of(type_name_of(ref.descriptor)));
  } else {
    builder_.draft.get(at, base, builder_.heap.field(*field), result);
  }
}

void Linker::put_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId value) {
  const Field* field = builder_.hierarchy.resolve_field(ref);
  if (field != nullptr && is_static) initialize(at, *field->owner);
  if ((!is_reference(ref.descriptor) && !may_be_offset(field)) || value == kNone) return;
  if (field == nullptr) {
    builder_.unseen.missing(at, ref, missing_class_behind(builder_.hierarchy, ref.owner), {base, value}, kNone);
  } else if (builder_.catalog.is_summarised(*field->owner)) {
    builder_.summaries.hand(at, area_of(*field->owner), value);
  } else if (is_static) {
    builder_.draft.assign(at, value, builder_.heap.static_field(*field));
  } else {
    builder_.draft.put(at, base, builder_.heap.field(*field), value);
  }
}

}  // namespace jpta
