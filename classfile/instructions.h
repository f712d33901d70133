// Decodes a method's bytes into instructions of one shape, whatever their encoding: `aload_1`, `aload 1` and
// `wide aload 1` all come out with the operand 1.
//
// Invariant: once decoding succeeds, every jump target is the offset of an instruction. Constants and slots are not
// checked here.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "classfile/opcodes.h"

namespace jpta {

struct CodeError {
  std::uint32_t offset;
  std::string cause;
};

struct Instruction {
  const OpcodeInfo* info = nullptr;  // after `wide`, that of the widened opcode
  std::int32_t operand = 0;          // a slot, an index into the constant pool, or an integer
  std::uint16_t offset = 0;
  std::uint8_t dimensions = 0;  // of multianewarray
  std::uint16_t first_target = 0;
  std::uint16_t target_count = 0;
};

// Keeps its memory from one method to the next.
class Instructions {
 public:
  std::optional<CodeError> decode(std::span<const std::uint8_t> bytes);

  std::span<const Instruction> all() const { return instructions_; }
  // Where a jump or a switch may go, falling through aside.
  std::span<const std::uint16_t> targets(const Instruction& jump) const {
    return {targets_.data() + jump.first_target, jump.target_count};
  }
  bool starts_at(std::size_t offset) const { return offset < index_.size() && index_[offset] != kInside; }
  // The place in `all()` of the instruction that starts at `offset`.
  std::uint32_t index_at(std::size_t offset) const { return index_[offset]; }

 private:
  class Decoder;
  static constexpr std::uint16_t kInside = UINT16_MAX;

  std::vector<Instruction> instructions_;
  std::vector<std::uint16_t> targets_;
  std::vector<std::uint16_t> index_;
};

}  // namespace jpta
