#include "models/gaps/unread_code.h"

#include <cstdint>
#include <utility>

#include "support/sorting.h"

namespace jpta {
namespace {

using MemberUse = std::pair<HandleKind, std::uint16_t>;  // with the index of a constant

constexpr std::pair<std::uint8_t, HandleKind> kUsingOpcodes[] = {
    {0xb2, HandleKind::kGetStatic},        {0xb3, HandleKind::kPutStatic},    {0xb6, HandleKind::kInvokeVirtual},
    {0xb7, HandleKind::kInvokeSpecial},    {0xb8, HandleKind::kInvokeStatic}, {0xb9, HandleKind::kInvokeInterface},
    {0xb7, HandleKind::kNewInvokeSpecial},
};

// The code may not even decode, so each byte is taken for an opcode.
std::vector<MemberUse> uses_spelt_by(std::span<const std::uint8_t> code) {
  std::vector<MemberUse> uses;
  for (std::size_t at = 0; at + 2 < code.size(); ++at) {
    for (const auto& [opcode, kind] : kUsingOpcodes) {
      if (code[at] == opcode) uses.emplace_back(kind, code[at + 1] << 8 | code[at + 2]);
    }
  }
  sort_unique(uses);
  return uses;
}

std::vector<MemberUse> every_use_in(const ClassFile& file) {
  std::vector<MemberUse> uses;
  for (std::size_t index = 1; index < file.constant_count(); ++index) {
    for (const auto& [opcode, kind] : kUsingOpcodes) uses.emplace_back(kind, index);
  }
  return uses;
}

bool names_fitting_member(const ClassFile& file, MemberUse use) {
  const auto [kind, index] = use;
  const Tag tag = file.tag(index);
  if (kind == HandleKind::kGetStatic || kind == HandleKind::kPutStatic) return tag == Tag::kFieldref;
  if (tag != Tag::kMethodref && tag != Tag::kInterfaceMethodref) return false;
  const bool is_constructor = file.member(index).name == "<init>";
  return kind == HandleKind::kInvokeSpecial || is_constructor == (kind == HandleKind::kNewInvokeSpecial);
}

}  // namespace

std::vector<HandleRef> possible_uses(const Method& method) {
  const ClassFile& file = *method.owner->file;
  const Expected<Code> code = file.code(method, DebugInfo::kSkip);
  std::vector<HandleRef> uses;
  for (const MemberUse& use : code ? uses_spelt_by(code->bytes) : every_use_in(file)) {
    if (names_fitting_member(file, use)) uses.push_back({use.first, file.member(use.second)});
  }
  // It may load any handle, or make a lambda of it. Bootstrap methods run only to link a call.
  for (std::uint32_t index = 1; index < file.constant_count(); ++index) {
    if (file.tag(index) != Tag::kMethodHandle) continue;
    const HandleRef handle = file.handle(index);
    if (!handle.member.descriptor.starts_with("(Ljava/lang/invoke/MethodHandles$Lookup;")) uses.push_back(handle);
  }
  return uses;
}

}  // namespace jpta
