// Follows one word through the operand stack and the locals. SSA has no instruction for `null` or for the load of a
// local, so a finding and a cursor are tied to the bytecode here. No verdict depends on it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "classfile/hierarchy.h"
#include "classfile/instructions.h"

namespace jpta::flow {

struct StackEffect {
  int pops, pushes;  // words
};

struct Operand {
  std::uint16_t offset, depth;  // the instruction that takes it, and the words above it
};

int words_in(std::string_view descriptor);
StackEffect stack_effect(const Instruction& instruction, const ClassFile& file);  // of code that has been lowered

std::optional<std::uint16_t> null_literal_behind(const Method& method, Operand operand);  // the nearest
// Where the word that an instruction pushes is used, if that is before any jump.
std::optional<Operand> first_use_of_result(const Method& method, std::uint32_t offset);

}  // namespace jpta::flow
