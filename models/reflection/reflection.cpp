#include "models/reflection/reflection.h"

#include <fmt/core.h>

namespace jpta {

Reflection::Reflection(const Toolkit& kit, Meter& costs, std::span<const LoggedCall> logged)
    : Toolkit(kit), meter(costs), log(logged) {
  for (auto table :
       {lookup_intrinsics(), reflective_call_intrinsics(), reflective_field_intrinsics(), method_handle_intrinsics()}) {
    expander.define(*this, table);
  }
}

bool Reflection::on_settled() {
  const std::size_t count = rules_.size();  // a rule may add others
  for (std::size_t index = 0; index < count; ++index) rules_[index]();
  return rules_.size() != count;
}

ReflectiveUse::ReflectiveUse(Reflection& reflection, const Expansion& expansion)
    : kit(reflection), at(expansion.at), result(kit.builder.node(at)) {
  std::string_view owner = expansion.call.ref.owner;
  called_ = fmt::format("{}.{}", owner.substr(owner.rfind('/') + 1), expansion.call.ref.name);
  at.in_loop = true;
  ++at.reflections;
  at.role = CallInfo::Role::kReflection;
  at.cast = {};
}

void ReflectiveUse::add_gap(std::string_view unknown, const Operands& handed) {
  if (gap_ != kNone) return;
  std::string where = at.site.method == nullptr ? "" : fmt::format(" in {}", java_name(at.site.method->owner->name));
  gap_ = kit.gaps.call(at, GapInfo::Kind::kReflection,
                       fmt::format("the {} of {}{} is not known", unknown, called_, where), "Ljava/lang/Object;",
                       handed, result, handed.empty() ? Gaps::Reach::kNothing : Gaps::Reach::kLibrary);
}

void ReflectiveUse::pass_on_gaps(NodeId operand) {
  kit.builder.get(at, kit.builder.filtered(at, operand, kit.types.unseen()), kUnknownRead, result);
}

Symbols ReflectiveUse::logged(Symbol::Kind kind) const {
  Symbols found;
  if (at.site.method == nullptr) return found;
  for (const LoggedCall& call : kit.log) {
    std::string_view name = call.call;
    if (name.ends_with('*')) name.remove_suffix(1);
    if (!called_.starts_with(name) || call.caller_name != at.site.method->name ||
        call.caller_class != at.site.method->owner->name) {
      continue;
    }
    if (kind == Symbol::Kind::kClass) {
      found.add({kind, kit.builder.intern(call.owner)});
    } else if (const Class* owner = kit.classes.named(call.owner)) {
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
  note_open();
  // Through the receiver's own table of methods, so that no method runs on an object that does not get here.
  kit.callbacks.attach_reflective(at, receivers, arguments, returned);
  // Any static method could be meant, so their results are left to the external object to stand for.
  kit.builder.assign(at, arguments, kit.shared_site.arguments());
  kit.builder.assign_once({}, kit.shared_site.results(), behind_gap());
}

}  // namespace jpta
