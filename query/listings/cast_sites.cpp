#include "query/listings/cast_sites.h"

#include <map>
#include <span>

#include "classfile/instructions.h"

namespace jpta::query {
namespace {

// By offset: whether control may arrive other than from the instruction before.
std::vector<bool> entry_points(const Code& code, const Instructions& instructions) {
  std::vector<bool> is_entry(code.bytes.size());
  for (const Instruction& instruction : instructions.all()) {
    for (std::uint16_t target : instructions.targets(instruction)) is_entry[target] = true;
  }
  for (const ExceptionHandler& handler : code.handlers) {
    if (handler.handler < is_entry.size()) is_entry[handler.handler] = true;
  }
  return is_entry;
}

// What `instanceof` has shown of the locals, along a run of instructions that can only be entered at its start.
class TypeGuards {
 public:
  explicit TypeGuards(const ClassFile& file) : file_(file) {}

  void forget() {
    tested_.clear();
    last_ = before_last_ = nullptr;
  }

  void pass(const Instruction& instruction) {
    if (instruction.info->effect == Effect::kJumpToSubroutine) return forget();
    if (is_store(instruction.info->effect)) tested_.erase(instruction.operand);
    if (instruction.info->name == "ifeq" && loads_local(before_last_) && last_->info->name == "instanceof" &&
        file_.tag(last_->operand) == Tag::kClass) {
      tested_[before_last_->operand] = file_.text(last_->operand);
    }
    before_last_ = last_;
    last_ = &instruction;
  }

  // The type that the top of the stack is known to have; empty if none.
  std::string_view type_on_stack() const {
    const auto found = loads_local(last_) ? tested_.find(last_->operand) : tested_.end();
    return found == tested_.end() ? std::string_view() : found->second;
  }

 private:
  static bool loads_local(const Instruction* instruction) {
    return instruction != nullptr && instruction->info->effect == Effect::kLoadReference;
  }

  const ClassFile& file_;
  std::map<std::int32_t, std::string_view> tested_;  // by slot
  const Instruction* last_ = nullptr;
  const Instruction* before_last_ = nullptr;
};

}  // namespace

std::vector<CastSite> cast_sites(Hierarchy& hierarchy, const Method& method) {
  if (!method.has_code()) return {};
  const ClassFile& file = *method.owner->file;
  const Expected<Code> code = file.code(method, DebugInfo::kSkip);
  Instructions instructions;
  if (!code || instructions.decode(code->bytes).has_value()) return {};

  const std::vector<bool> is_entry = entry_points(*code, instructions);
  std::vector<CastSite> sites;
  TypeGuards guards(file);
  for (const Instruction& instruction : instructions.all()) {
    if (is_entry[instruction.offset]) guards.forget();
    if (instruction.info->effect == Effect::kCast && file.tag(instruction.operand) == Tag::kClass) {
      const std::string_view type = file.text(instruction.operand), tested = guards.type_on_stack();
      const bool is_guarded =
          !tested.empty() && (tested == type || hierarchy.is_subtype(tested, type) == Subtype::kYes);
      sites.push_back({instruction.offset, type, is_guarded});
    }
    guards.pass(instruction);
  }
  return sites;
}

}  // namespace jpta::query
