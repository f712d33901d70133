#include "query/selectors/instruction_values.h"

#include "classfile/descriptor.h"

namespace jpta::selectors {
namespace {

// Lowering gives some `long`s a value, and a stored primitive looks like a stored null.
bool moves_reference(const ClassFile& file, const Statement& statement) {
  switch (statement.op) {
    case Op::kCopy:
      return false;  // it shares the offset of the instruction where paths join
    case Op::kGetStatic:
    case Op::kPutStatic:
    case Op::kInvokeVirtual:
    case Op::kInvokeSpecial:
    case Op::kInvokeStatic:
      return is_reference(value_type(file.member(statement.constant).descriptor));
    case Op::kInvokeDynamic:
      return is_reference(value_type(file.dynamic(statement.constant).descriptor));
    case Op::kConstant:
      return statement.result != kNone;
    default:
      return true;
  }
}

}  // namespace

std::optional<DefId> definition_at(const MethodSource& source, std::uint32_t offset) {
  const lowering::LocalValues& values = source.values();
  if (!values.is_reachable(offset)) return std::nullopt;
  const Instruction& instruction = values.instructions().all()[values.instructions().index_at(offset)];
  if (instruction.info->effect == Effect::kLoadReference) return values.before(offset, instruction.operand);
  if (instruction.info->effect == Effect::kStoreReference) {
    for (const lowering::Store& store : values.stores()) {
      if (store.offset == offset) return store.definition;
    }
  }
  for (const Statement& statement : values.body().statements) {
    if (statement.offset != offset || !moves_reference(*source.method().owner->file, statement)) continue;
    const ValueId value = statement.result != kNone ? statement.result : statement.source;
    return value == kNone ? lowering::kNull : values.definition(value);
  }
  return std::nullopt;
}

}  // namespace jpta::selectors
