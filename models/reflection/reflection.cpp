#include "models/reflection/reflection.h"

#include <fmt/core.h>

namespace jpta {

Symbols symbols_of(Hierarchy& hierarchy, const HandleRef& handle) {
  if (handle.kind < HandleKind::kInvokeVirtual) {
    const Field* field = hierarchy.resolve_field(handle.member);
    return field == nullptr ? Symbols{.is_open = true} : Symbols{{{.kind = Symbol::Kind::kField, .field = field}}};
  }
  const Method* method = hierarchy.resolve_method(handle.member);
  Symbol::Kind kind = handle.kind == HandleKind::kNewInvokeSpecial ? Symbol::Kind::kConstructor : Symbol::Kind::kMethod;
  return method == nullptr ? Symbols{.is_open = true} : Symbols{{{.kind = kind, .method = method}}};
}

ReflectiveUse::ReflectiveUse(const Expansion& expansion)
    : builder(expansion.builder), at(expansion.at), result(builder.draft.node(at)) {
  std::string_view owner = expansion.call.ref.owner;
  called_ = fmt::format("{}.{}", owner.substr(owner.rfind('/') + 1), expansion.call.ref.name);
  at.in_loop = true;
  ++at.reflections;
  at.cast = {};
}

void ReflectiveUse::add_gap(std::string_view unknown, const Operands& handed) {
  if (gap_ != kNone) return;
  std::string where = at.site.method == nullptr ? "" : fmt::format(" in {}", java_name(at.site.method->owner->name));
  gap_ = builder.unseen.call(at, GapInfo::Kind::kReflection,
                             fmt::format("the {} of {}{} is not known", unknown, called_, where), "Ljava/lang/Object;",
                             handed, result, handed.empty() ? Unseen::Reach::kNothing : Unseen::Reach::kLibrary);
}

void ReflectiveUse::pass_on_gaps(NodeId operand) {
  builder.draft.get(at, builder.draft.filtered(at, operand, builder.types.unseen()), kUnknownRead, result);
}

Symbols ReflectiveUse::logged(Symbol::Kind kind) const {
  Symbols found;
  if (at.site.method == nullptr) return found;
  for (const LoggedCall& call : builder.options.reflection_log) {
    std::string_view name = call.call;
    if (name.ends_with('*')) name.remove_suffix(1);
    if (!called_.starts_with(name) || call.caller_name != at.site.method->name ||
        call.caller_class != at.site.method->owner->name) {
      continue;
    }
    if (kind == Symbol::Kind::kClass) {
      found.add({kind, builder.draft.intern(call.owner)});
    } else if (const Class* owner = builder.classes.named(call.owner)) {
      for (const Field& field : owner->fields) {
        if (kind == Symbol::Kind::kField && field.name == call.name) found.add({.kind = kind, .field = &field});
      }
      const Method* method = owner->declared_method(call.name, call.descriptor);
      if (kind != Symbol::Kind::kField && method != nullptr) found.add({.kind = kind, .method = method});
    }
  }
  return found;
}

bool ReflectiveUse::may_link(const Method& method, std::size_t target_count) const {
  constexpr std::size_t kFewTargets = 16;
  constexpr int kDeepestReflection = 2;
  return method.owner->origin != Origin::kJdk || (target_count <= kFewTargets && at.reflections <= kDeepestReflection);
}

void ReflectiveUse::call_any_method(NodeId receivers, NodeId arguments, NodeId returned) {
  if (std::exchange(calls_any_, true)) return;
  // Through the receiver's own table of methods, so that no method runs on an object that does not get here.
  builder.callbacks.attach_reflective(at, receivers, arguments, returned);
  // Any static method could be meant, so their results are left to the external object to stand for.
  builder.draft.assign(at, arguments, builder.crowd.arguments());
  builder.draft.assign_once({}, builder.crowd.results(), behind_gap());
}

}  // namespace jpta
