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

void Reflection::store_in_any_open_field(const Cursor& at, NodeId base, NodeId value) {
  builder.put(at, base, kUnknownWritten, value);
  stores_.attach(at, base, value, kNone);
}

bool Reflection::on_settled() {
  for (; stores_.is_attached() && seen_types_ < types.size(); ++seen_types_) {
    const auto id = id_at<TypeId>(seen_types_);
    const auto is_open = [](const Field& field) { return !field.is(kFinal); };
    const bool has_fields = !types[id].is_opaque() && !types[id].has_family_rows();
    for (const Class* owner = types[id].klass; has_fields && owner != nullptr; owner = owner->super) {
      if (!catalog.is_summarised(*owner)) stores_.add_fields(id, *owner, is_open, is_open);
    }
  }
  generated.settle();
  const std::size_t count = rules_.size();  // a rule may add others
  for (std::size_t index = 0; index < count; ++index) {
    if (!meter.is_over(rules_[index].first)) rules_[index].second();
  }
  return rules_.size() != count;
}

ReflectiveUse::ReflectiveUse(Reflection& reflection, const Expansion& expansion)
    : kit(reflection), at(expansion.at), result(kit.builder.node(at)) {
  std::string_view owner = expansion.call.ref.owner;
  called_ = fmt::format("{}.{}", owner.substr(owner.rfind('/') + 1), expansion.call.ref.name);
  at.in_loop = true;
  ++at.reflections;
  at.role = CallInfo::Role::kReflection;
  cast_ = std::exchange(at.cast, {});
}

void ReflectiveUse::add_gap(std::string_view unknown, std::string_view type, const Operands& handed,
                            Gaps::Power power) {
  const std::string where =
      at.site.method == nullptr ? "" : fmt::format(" in {}", java_name(at.site.method->owner->name));
  kit.gaps.call(at, GapInfo::Kind::kReflection, fmt::format("the {} of {}{} is not known", unknown, called_, where),
                kit.builder.intern(descriptor_of(type)), handed, result, power);
}

void ReflectiveUse::add_gap_of_class(const Operands& handed) {
  if (std::exchange(has_gap_, true)) return;
  add_gap("class", kObject, {}, Gaps::Power::kMarks);
  for (NodeId argument : handed) kit.gaps.hand_to_reflected_jdk(at, argument);
}

void ReflectiveUse::add_gap_of_member(std::string_view unknown, const Operands& handed) {
  if (std::exchange(has_gap_, true)) return;
  add_gap(unknown, kObject, handed, handed.empty() ? Gaps::Power::kMarksJdk : Gaps::Power::kCallsJdk);
  const bool is_own =
      !cast_.empty() && kit.hierarchy.class_path().origin_of(cast_).value_or(Origin::kJdk) != Origin::kJdk;
  if (is_own) add_gap("class behind the " + std::string(unknown), cast_, {}, Gaps::Power::kMarks);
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
  if (std::exchange(arguments != kNone ? calls_any_ : calls_getters_, true)) return;
  if (arguments != kNone && note_open()) return;
  // Through the receiver's own table of methods, so that no method runs on an object that does not get here.
  kit.callbacks.attach_reflective(at, receivers, arguments, returned);
  if (arguments != kNone) kit.gaps.pass_to_unknown_class(at, receivers, arguments);
  kit.builder.assign(at, arguments, kit.shared_site.arguments());
  kit.builder.assign(at, kit.shared_site.results(), returned);
}

}  // namespace jpta
