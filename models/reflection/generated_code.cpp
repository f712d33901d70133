#include "models/reflection/generated_code.h"

namespace jpta {

void GeneratedCode::define_class(const Cursor& at) {
  if (!is_possible()) {
    inside_ = {.procedure = kit_.builder.procedure({}), .site = at.site, .role = CallInfo::Role::kReflection};
    marker_ = kit_.builder.node(inside_);
    kit_.gaps.call(inside_, GapInfo::Kind::kReflection, "a class that is defined at run time may call this code",
                   "Ljava/lang/Object;", {}, marker_, Gaps::Power::kMarks);
  }
  kit_.builder.call(at, {}, kNone, inside_.procedure);
}

void GeneratedCode::make_plug_in(const Cursor& at, std::string_view type_name, NodeId arguments, NodeId result) {
  kit_.gaps.call(at, GapInfo::Kind::kReflection, "an object is of a class that is defined at run time",
                 kit_.builder.intern(descriptor_of(type_name)), {arguments}, result, Gaps::Power::kCallsAny);
}

bool GeneratedCode::is_spelt(const Method& method) const {
  if (!has_generator_) return is_exported(method) && method.is(kStatic) && method.owner->origin == Origin::kApplication;
  if (!is_exported(method) || !literals_.contains(method.name)) return false;
  const bool is_overridable = !method.is(kStatic) && method.name != "<init>";
  return std::ranges::any_of(method.owner->supertypes, [&](const Class* type) {
    return (type == method.owner || (is_overridable && type->origin != Origin::kJdk)) && spelt_.contains(type);
  });
}

// A final class has no generated subclass, and its objects come from its own constructors.
NodeId GeneratedCode::operand(std::string_view type_name) {
  auto [entry, is_new] = operands_.try_emplace(type_name, NodeId{kNone});
  if (!is_new) return entry->second;
  const Class* type = is_array(type_name) ? nullptr : kit_.hierarchy.find(type_name);
  const bool is_own = type != nullptr && type->origin != Origin::kJdk && is_concrete(*type) &&
                      (type->is(kFinal) || std::ranges::none_of(spelt_, [&](const Class* c) {
                         return !is_concrete(*c) && c->inherits(*type);
                       }));
  if (!is_own) entry->second = kit_.builder.filtered(inside_, marker_, kit_.types.instances_of(type_name));
  return entry->second;
}

void GeneratedCode::settle() {
  if (!is_possible()) return;
  for (; seen_literals_ < kit_.constants.literals().size(); ++seen_literals_) {
    const std::string_view text = kit_.constants.literals()[seen_literals_].text;
    has_generator_ |= text.size() > 3 && is_method_descriptor(text) && passes_references(text);
    const Class* type = literals_.insert(text).second ? kit_.classes.named(text) : nullptr;
    if (type != nullptr) spelt_.insert(type->supertypes.begin(), type->supertypes.end());
  }
  const Legend& legend = kit_.builder.legend();
  for (ProcedureId procedure : legend.procedures.ids()) {
    const Method* method = legend.procedures[procedure].method;
    if (!legend.procedures[procedure].is_bytecode || method->owner->origin == Origin::kJdk) continue;
    if (!is_spelt(*method) || !called_.insert(method).second) continue;
    Operands operands;
    if (!method->is(kStatic)) operands.push_back(operand(method->owner->name));
    for (std::string_view parameter : split_descriptor(method->descriptor).parameters) {
      operands.push_back(is_reference(parameter) ? operand(type_name_of(parameter)) : NodeId{kNone});
    }
    kit_.builder.call(inside_, operands, kNone, procedure);
  }
}

}  // namespace jpta
