// The JVM's instruction set (JVMS §6.5) as a table: how each opcode is encoded, and what it does to the frame.
//
// Invariant: opcodes that differ only in a primitive type or in their encoding share one `Effect`.
#pragma once

#include <cstdint>
#include <string_view>

namespace jpta {

// What follows the opcode byte.
enum class OperandLayout : std::uint8_t {
  kNothing,
  kByte,       // signed
  kShort,      // signed
  kSlot,       // one byte, or two after `wide`
  kIncrement,  // a slot and a delta, both doubled by `wide`
  kConstant1,  // an index into the constant pool
  kConstant2,
  kConstant4,   // an index and two bytes that nothing needs
  kDimensions,  // an index and a count
  kBranch2,
  kBranch4,
  kTableSwitch,
  kLookupSwitch,
  kWide,
};

enum class Effect : std::uint8_t {
  kCompute,  // pops words and pushes primitives
  kPushInt,  // pushes its operand
  kPushNull,
  kPushConstant,
  kLoadPrimitive,
  kLoadLong,
  kLoadReference,
  kStorePrimitive,
  kStoreLong,
  kStoreReference,
  kIncrement,
  kDuplicate,  // copies the top (pushes - pops) words to below the top `pops` words
  kSwap,
  kLoadElement,   // of a reference array
  kStoreElement,  // likewise
  kGetStatic,
  kPutStatic,
  kGetField,
  kPutField,
  kInvokeVirtual,
  kInvokeInterface,
  kInvokeSpecial,
  kInvokeStatic,
  kInvokeDynamic,
  kNew,
  kNewPrimitiveArray,
  kNewArray,
  kNewMultiArray,
  kCast,
  // The rest end a basic block.
  kBranch,
  kJumpToSubroutine,
  kGoto,
  kSwitch,
  kReturnFromSubroutine,
  kReturn,  // a primitive, or nothing
  kReturnReference,
  kThrow,
};

struct OpcodeInfo {
  std::uint8_t opcode;
  std::string_view name;
  OperandLayout operands;
  Effect effect;
  std::uint8_t pops = 0;  // in words, where no descriptor or operand decides
  std::uint8_t pushes = 0;
  std::int8_t implied = 0;  // the operand that is part of the opcode, as in aload_2
};

const OpcodeInfo* opcode_info(std::uint8_t opcode);  // null if it may not appear in a class file

constexpr bool ends_block(Effect effect) { return effect >= Effect::kBranch; }
constexpr bool is_store(Effect effect) {
  return effect >= Effect::kStorePrimitive && effect <= Effect::kStoreReference;
}

}  // namespace jpta
