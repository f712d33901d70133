#include "flow/nulls/contracts.h"

namespace jpta::flow {
namespace {

bool is_object_constant(const MemberRef& ref, Callees& callees, Hierarchy& hierarchy) {
  const Field* field = hierarchy.resolve_field(ref);
  if (field == nullptr || !field->is(kFinal)) return false;
  if (callees.effects().of(*field).has(CallEffect::kNeverNull)) return true;
  if (field->owner->origin == Origin::kJdk) return field->is(kEnum);
  return field->owner->file->constant_string(*field).has_value();
}

// For a call that may be overridden, NullCalls looks at the receivers.
bool has_one_target(const MemberRef& ref, Hierarchy& hierarchy) {
  const Method* method = hierarchy.resolve_method(ref);
  return method != nullptr && (is_array(ref.owner) || method->is(kFinal) || method->owner->is(kFinal));
}

}  // namespace

bool surely_gives_object(const Method& method, const Statement& statement, Callees& callees, Hierarchy& hierarchy) {
  const ClassFile& file = *method.owner->file;
  switch (statement.op) {
    case Op::kConstant:
      return file.tag(statement.constant) != Tag::kDynamic;
    case Op::kGetStatic:
      return is_object_constant(file.member(statement.constant), callees, hierarchy);
    case Op::kInvokeVirtual:
      if (!has_one_target(file.member(statement.constant), hierarchy)) return false;
      [[fallthrough]];
    case Op::kInvokeSpecial:
    case Op::kInvokeStatic:
      return callees.effects_of(method, statement).has(CallEffect::kNeverNull);
    case Op::kInvokeDynamic: {
      const DynamicRef site = file.dynamic(statement.constant);
      return makes_lambda(site) || callees.effects().of(site).has(CallEffect::kNeverNull);
    }
    default:
      return false;
  }
}

NullContract contract_by_effects(CallEffects effects) {
  return {.returns = !effects.has(CallEffect::kNeverReturns),
          .proves = effects.has(CallEffect::kRejectsNull) ? 1U : 0U,
          .tests = effects.has(CallEffect::kTestsNull) ? 1U : 0U};
}

}  // namespace jpta::flow
