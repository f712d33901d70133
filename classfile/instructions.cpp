#include "classfile/instructions.h"

#include <fmt/core.h>

namespace jpta {

// After a failure every read gives 0, so the callers check only once for each instruction.
class Instructions::Decoder {
 public:
  Decoder(std::span<const std::uint8_t> bytes, std::vector<std::uint16_t>& targets)
      : bytes_(bytes), targets_(targets) {}

  bool done() const { return position_ >= bytes_.size(); }
  const std::optional<CodeError>& error() const { return error_; }

  void read_instruction(Instruction& out) {
    start_ = position_;
    out.offset = start_;
    out.first_target = targets_.size();
    const std::uint8_t opcode = read(1);
    out.info = opcode_info(opcode);
    if (out.info == nullptr) return fail(fmt::format("unknown opcode {:#04x}", opcode));
    read_operands(out);
    out.target_count = targets_.size() - out.first_target;
  }

 private:
  void read_operands(Instruction& out) {
    switch (out.info->operands) {
      case OperandLayout::kNothing:
        out.operand = out.info->implied;
        return;
      case OperandLayout::kByte:
        out.operand = static_cast<std::int8_t>(read(1));
        return;
      case OperandLayout::kShort:
        out.operand = static_cast<std::int16_t>(read(2));
        return;
      case OperandLayout::kSlot:
      case OperandLayout::kConstant1:
        return read_index(out, 1, 0);
      case OperandLayout::kIncrement:
        return read_index(out, 1, 1);
      case OperandLayout::kConstant2:
        return read_index(out, 2, 0);
      case OperandLayout::kConstant4:
        return read_index(out, 2, 2);
      case OperandLayout::kDimensions:
        out.operand = read(2);
        out.dimensions = read(1);
        return;
      case OperandLayout::kBranch2:
        return add_target(static_cast<std::int16_t>(read(2)));
      case OperandLayout::kBranch4:
        return add_target(read(4));
      case OperandLayout::kTableSwitch:
      case OperandLayout::kLookupSwitch:
        return read_switch(out.info->operands);
      case OperandLayout::kWide:
        return read_wide(out);
    }
  }

  void read_index(Instruction& out, std::size_t size, std::size_t ignored) {
    out.operand = read(size);
    read(ignored);
  }

  void read_wide(Instruction& out) {
    const OpcodeInfo* widened = opcode_info(read(1));
    if (widened == nullptr ||
        (widened->operands != OperandLayout::kSlot && widened->operands != OperandLayout::kIncrement)) {
      return fail("wide is followed by an opcode that has no slot");
    }
    out.info = widened;
    read_index(out, 2, widened->operands == OperandLayout::kIncrement ? 2 : 0);
  }

  void read_switch(OperandLayout form) {
    read(-position_ % 4);
    add_target(read(4));
    std::int64_t cases = read(4);
    if (form == OperandLayout::kTableSwitch) cases = std::int64_t{read(4)} - cases + 1;
    if (cases < 0) fail("a switch has a negative number of cases");
    for (; cases > 0 && !error_; --cases) {
      if (form == OperandLayout::kLookupSwitch) read(4);
      add_target(read(4));
    }
  }

  void add_target(std::int64_t distance) {
    const std::int64_t target = static_cast<std::int64_t>(start_) + distance;
    if (target < 0 || target >= std::ssize(bytes_)) return fail(fmt::format("a jump to {} leaves the code", target));
    targets_.push_back(target);
  }

  std::int32_t read(std::size_t size) {
    if (size > bytes_.size() - position_) {
      fail("the code ends inside an instruction");
      return 0;
    }
    std::uint32_t value = 0;
    for (; size > 0; --size) value = value << 8 | bytes_[position_++];
    return static_cast<std::int32_t>(value);
  }

  [[gnu::cold]] void fail(std::string_view cause) {
    if (!error_) error_ = CodeError{static_cast<std::uint32_t>(start_), std::string(cause)};
    position_ = bytes_.size();
  }

  std::span<const std::uint8_t> bytes_;
  std::vector<std::uint16_t>& targets_;
  std::size_t start_ = 0;
  std::size_t position_ = 0;
  std::optional<CodeError> error_;
};

std::optional<CodeError> Instructions::decode(std::span<const std::uint8_t> bytes) {
  instructions_.clear();
  targets_.clear();
  if (bytes.empty() || bytes.size() > UINT16_MAX) {
    return CodeError{0, fmt::format("the code is {} bytes long, not 1 to 65535", bytes.size())};
  }
  index_.assign(bytes.size(), kInside);

  Decoder decoder(bytes, targets_);
  while (!decoder.done()) {
    decoder.read_instruction(instructions_.emplace_back());
    index_[instructions_.back().offset] = instructions_.size() - 1;
  }
  if (decoder.error() || targets_.empty()) return decoder.error();

  for (const Instruction& instruction : instructions_) {
    for (const std::uint16_t target : targets(instruction)) {
      if (starts_at(target)) continue;
      return CodeError{instruction.offset, fmt::format("a jump to {} lands inside an instruction", target)};
    }
  }
  return std::nullopt;
}

}  // namespace jpta
