#include "query/outlines/mentions.h"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "classfile/descriptor.h"

namespace jpta::query {
namespace {

using api::Mention;

constexpr std::string_view kCapturePrefix = "val$";

bool names_member(const ClassFile& file, const Instruction& instruction) {
  const Effect effect = instruction.info->effect;
  const Tag tag = file.tag(instruction.operand);
  if (effect >= Effect::kGetStatic && effect <= Effect::kPutField) return tag == Tag::kFieldref;
  return effect >= Effect::kInvokeVirtual && effect <= Effect::kInvokeStatic &&
         (tag == Tag::kMethodref || tag == Tag::kInterfaceMethodref);
}

Mention member_mention(Effect effect, const MemberRef& member) {
  Mention mention{Mention::Kind::kCall, std::string(member.name), false, is_reference(value_type(member.descriptor))};
  if (effect > Effect::kPutField) return mention;
  const bool is_read = effect == Effect::kGetField || effect == Effect::kGetStatic;
  mention.kind = is_read ? Mention::Kind::kRead : Mention::Kind::kWrite;
  if (member.name.starts_with(kCapturePrefix)) {
    mention.name.erase(0, kCapturePrefix.size());
    return mention;
  }
  mention.is_field = true;
  if (member.name.starts_with("this$")) mention.name = java_name_of_descriptor(member.descriptor) + ".this";
  return mention;
}

std::string primitive_array_name(int type_code) {  // JVMS §6.5, newarray
  constexpr std::string_view kDescriptors = "ZCFDBSIJ";
  constexpr int kFirstCode = 4;
  const auto index = static_cast<std::size_t>(type_code - kFirstCode);
  return index < kDescriptors.size() ? java_name_of_descriptor(kDescriptors.substr(index, 1)) + "[]" : "";
}

// Finds what the instructions of one method mention.
class MentionReader {
 public:
  MentionReader(Hierarchy& hierarchy, FileMethods& methods, const Method& method, const Code& code,
                std::span<const Instruction> instructions)
      : hierarchy_(hierarchy),
        methods_(methods),
        owner_(*method.owner),
        file_(*owner_.file),
        locals_(code.locals),
        all_(instructions) {
    const auto captured = methods.captures.find(methods.indices.at(&method));
    if (captured != methods.captures.end())
      locals_.insert(locals_.end(), captured->second.begin(), captured->second.end());
  }

  std::optional<Mention> read(std::size_t index) {
    const Instruction& instruction = all_[index];
    const Effect effect = instruction.info->effect;
    if (effect >= Effect::kLoadPrimitive && effect <= Effect::kStoreReference) return local(index);
    if (names_member(file_, instruction)) {
      const MemberRef member = file_.member(instruction.operand);
      return through_accessor(member).value_or(member_mention(effect, member));
    }
    if (effect == Effect::kInvokeDynamic) return lambda(index);
    if (effect >= Effect::kNew && effect <= Effect::kNewMultiArray) return allocation(instruction);
    if (instruction.info->name == "arraylength") return Mention{Mention::Kind::kRead, "length", true, false};
    return std::nullopt;
  }

 private:
  std::string_view name_in_scope(const Instruction& access) const {
    for (const LocalVariable& variable : locals_) {
      const bool covers = variable.start <= access.offset && access.offset < variable.start + variable.length;
      if (covers && variable.slot == access.operand) return variable.name;
    }
    return {};
  }

  // A variable's scope opens only after the store that initializes it, and for a pattern not always at once.
  std::string_view name_stored(std::size_t index) const {
    const Instruction& store = all_[index];
    const LocalVariable* next = nullptr;
    for (const LocalVariable& variable : locals_) {
      if (variable.slot != store.operand || variable.start <= store.offset) continue;
      if (next == nullptr || variable.start < next->start) next = &variable;
    }
    const std::string_view current = name_in_scope(store);
    if (next == nullptr) return current;
    for (std::size_t i = index + 1; i < all_.size() && all_[i].offset < next->start; ++i) {
      if (!current.empty() || (is_store(all_[i].info->effect) && all_[i].operand == store.operand)) return current;
    }
    return next->name;
  }

  Mention local(std::size_t index) const {
    const Effect effect = all_[index].info->effect;
    std::string_view name = is_store(effect) ? name_stored(index) : name_in_scope(all_[index]);
    if (name.starts_with(kCapturePrefix)) name.remove_prefix(kCapturePrefix.size());
    return {.kind = is_store(effect) ? Mention::Kind::kWrite : Mention::Kind::kRead,
            .name = std::string(name),
            .is_reference = effect == Effect::kLoadReference || effect == Effect::kStoreReference};
  }

  // The operands of the instruction that makes a lambda become its first parameters. Each is a local, or a field of
  // `this` that holds a captured one.
  std::vector<LocalVariable> captures(std::size_t index, std::string_view descriptor) const {
    const auto types = split_descriptor(descriptor).parameters;
    std::vector<LocalVariable> captured;
    std::uint16_t slot = 0;
    for (const std::string_view type : types) {
      captured.push_back({.start = 0, .length = UINT16_MAX, .slot = slot, .descriptor = type});
      slot += type == "J" || type == "D" ? 2 : 1;
    }
    for (auto variable = captured.rbegin(); variable != captured.rend() && index > 0; ++variable) {
      const Instruction& operand = all_[--index];
      if (operand.info->effect >= Effect::kLoadPrimitive && operand.info->effect <= Effect::kLoadReference) {
        variable->name = name_in_scope(operand);
      } else if (operand.info->effect == Effect::kGetField && names_member(file_, operand) && index > 0 &&
                 all_[--index].info->effect == Effect::kLoadReference) {
        variable->name = file_.member(operand.operand).name;
      } else {
        break;
      }
    }
    return captured;
  }

  // Before Java 11, a nested class reaches a private member through a synthetic method, which ends by using it.
  std::optional<Mention> through_accessor(const MemberRef& callee) const {
    const Method* accessor = callee.name.starts_with("access$") ? hierarchy_.resolve_method(callee) : nullptr;
    if (accessor == nullptr || !accessor->is(kSynthetic)) return std::nullopt;
    const ClassFile& file = *accessor->owner->file;
    const Expected<Code> code = file.code(*accessor, DebugInfo::kSkip);
    Instructions instructions;
    if (!code || instructions.decode(code->bytes)) return std::nullopt;
    std::optional<Mention> last;
    for (const Instruction& instruction : instructions.all()) {
      if (!names_member(file, instruction)) continue;
      last = member_mention(instruction.info->effect, file.member(instruction.operand));
      last->is_reference = is_reference(value_type(callee.descriptor));
    }
    return last;
  }

  std::optional<Mention> lambda(std::size_t index) {
    const Instruction& instruction = all_[index];
    if (file_.tag(instruction.operand) != Tag::kInvokeDynamic) return std::nullopt;
    const DynamicRef site = file_.dynamic(instruction.operand);
    if (site.bootstrap.member.owner != "java/lang/invoke/LambdaMetafactory") return std::nullopt;
    Mention mention{.kind = Mention::Kind::kLambda, .is_reference = true};
    for (const std::uint16_t argument : site.arguments) {
      if (file_.tag(argument) != Tag::kMethodHandle) continue;
      const MemberRef target = file_.handle(argument).member;
      const auto found = methods_.indices.find(owner_.declared_method(target.name, target.descriptor));
      if (target.owner == file_.name && found != methods_.indices.end() && found->first->is(kSynthetic)) {
        mention.body = found->second;
        methods_.captures[found->second] = captures(index, site.descriptor);
      }
    }
    return mention;
  }

  std::optional<Mention> allocation(const Instruction& instruction) const {
    Mention mention{.kind = Mention::Kind::kNew, .is_reference = true};
    if (instruction.info->effect == Effect::kNewPrimitiveArray) {
      mention.name = primitive_array_name(instruction.operand);
    } else if (file_.tag(instruction.operand) == Tag::kClass) {
      mention.name = java_name(file_.text(instruction.operand));
      if (instruction.info->effect == Effect::kNewArray) mention.name += "[]";
    }
    return mention.name.empty() ? std::nullopt : std::optional(std::move(mention));
  }

  Hierarchy& hierarchy_;
  FileMethods& methods_;
  const Class& owner_;
  const ClassFile& file_;
  std::vector<LocalVariable> locals_;
  std::span<const Instruction> all_;
};

}  // namespace

std::vector<Mention> mentions_of(Hierarchy& hierarchy, FileMethods& file, const Method& method, const Code& code,
                                 const Instructions& instructions) {
  const std::span<const Instruction> all = instructions.all();
  MentionReader reader(hierarchy, file, method, code, all);
  std::vector<Mention> mentions;
  for (std::size_t i = 0; i < all.size(); ++i) {
    std::optional<Mention> mention = reader.read(i);
    if (!mention || (mention->kind == Mention::Kind::kRead && (mention->name.empty() || mention->name == "this"))) {
      continue;
    }
    mention->offset = all[i].offset;
    mention->line = code.line_at(all[i].offset);
    mentions.push_back(std::move(*mention));
  }
  return mentions;
}

}  // namespace jpta::query
