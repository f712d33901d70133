#include "query/outliner.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "classfile/descriptor.h"
#include "classfile/instructions.h"
#include "query/describer.h"
#include "support/sorting.h"

namespace jpta::query {
namespace {

using api::Mention;
using MethodIndices = absl::flat_hash_map<const Method*, std::size_t>;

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
  MentionReader(Hierarchy& hierarchy, const MethodIndices& indices, const Method& method, const Code& code)
      : hierarchy_(hierarchy), indices_(indices), owner_(*method.owner), file_(*owner_.file), code_(code) {}

  // `next` is the offset of the instruction after it.
  std::optional<Mention> read(const Instruction& instruction, std::uint32_t next) {
    const Effect effect = instruction.info->effect;
    if (effect >= Effect::kLoadPrimitive && effect <= Effect::kStoreReference) return local(instruction, next);
    if (names_member(file_, instruction)) {
      const MemberRef member = file_.member(instruction.operand);
      return through_accessor(member).value_or(member_mention(effect, member));
    }
    if (effect == Effect::kInvokeDynamic) return lambda(instruction);
    if (effect >= Effect::kNew && effect <= Effect::kNewMultiArray) return allocation(instruction);
    if (instruction.info->name == "arraylength") return Mention{Mention::Kind::kRead, "length", true, false};
    return std::nullopt;
  }

 private:
  // A variable's scope opens only after the store that initializes it.
  Mention local(const Instruction& instruction, std::uint32_t next) const {
    const Effect effect = instruction.info->effect;
    Mention mention{.kind = is_store(effect) ? Mention::Kind::kWrite : Mention::Kind::kRead,
                    .is_reference = effect == Effect::kLoadReference || effect == Effect::kStoreReference};
    for (const LocalVariable& variable : code_.locals) {
      if (variable.slot != instruction.operand) continue;
      const bool opens = is_store(effect) && variable.start == next;
      const bool covers = variable.start <= instruction.offset && instruction.offset < variable.start + variable.length;
      if (opens || covers) mention.name = variable.name;
      if (opens) break;
    }
    if (mention.name.starts_with(kCapturePrefix)) mention.name.erase(0, kCapturePrefix.size());
    return mention;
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

  std::optional<Mention> lambda(const Instruction& instruction) const {
    if (file_.tag(instruction.operand) != Tag::kInvokeDynamic) return std::nullopt;
    const DynamicRef site = file_.dynamic(instruction.operand);
    if (site.bootstrap.member.owner != "java/lang/invoke/LambdaMetafactory") return std::nullopt;
    Mention mention{.kind = Mention::Kind::kLambda, .is_reference = true};
    for (const std::uint16_t argument : site.arguments) {
      if (file_.tag(argument) != Tag::kMethodHandle) continue;
      const MemberRef target = file_.handle(argument).member;
      const auto found = indices_.find(owner_.declared_method(target.name, target.descriptor));
      if (target.owner == file_.name && found != indices_.end() && found->first->is(kSynthetic)) {
        mention.body = found->second;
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
  const MethodIndices& indices_;
  const Class& owner_;
  const ClassFile& file_;
  const Code& code_;
};

// Such a loop is entered by a jump over its body, to a test that branches back.
bool tests_loops_last(const Instructions& instructions) {
  return std::ranges::any_of(instructions.all(), [&](const Instruction& test) {
    if (test.info->effect != Effect::kBranch) return false;
    const std::uint16_t body = instructions.targets(test).front();
    if (body == 0 || body > test.offset) return false;
    const Instruction& entry = instructions.all()[instructions.index_at(body) - 1];
    if (entry.info->effect != Effect::kGoto) return false;
    const std::uint16_t condition = instructions.targets(entry).front();
    return body < condition && condition <= test.offset;
  });
}

std::vector<api::MethodOutline::Parameter> named_parameters(const Method& method, const Code& code,
                                                            std::string_view selector) {
  std::vector<api::MethodOutline::Parameter> parameters;
  std::uint32_t slot = method.is(kStatic) ? 0 : 1;
  for (const std::string_view type : split_descriptor(method.descriptor).parameters) {
    for (const LocalVariable& variable : code.locals) {
      if (variable.slot != slot || variable.start != 0 || !is_reference(type)) continue;
      parameters.push_back({std::string(variable.name), fmt::format("{}:{}#entry", selector, variable.name)});
    }
    slot += type == "J" || type == "D" ? 2 : 1;
  }
  return parameters;
}

// A method whose code is malformed mentions nothing.
void add_method_outline(Workspace& workspace, const MethodIndices& indices, const Method& method,
                        api::Outline& outline) {
  api::MethodOutline& result = outline.methods.emplace_back(api::MethodOutline{
      place_of(method), workspace.selectors.spell(method), method.is(kStatic), method.is(kSynthetic)});
  const Expected<Code> code = method.owner->file->code(method, DebugInfo::kRead);
  Instructions instructions;
  if (!code || instructions.decode(code->bytes)) return;
  outline.has_lines |= !code->lines.empty();
  outline.has_variable_names |= !code->locals.empty();
  for (const LineStart start : code->lines) result.lines.push_back(start.line);
  sort_unique(result.lines);
  result.tests_loops_last = tests_loops_last(instructions);
  result.parameters = named_parameters(method, *code, result.selector);

  MentionReader reader(workspace.hierarchy, indices, method, *code);
  const std::span<const Instruction> all = instructions.all();
  for (std::size_t i = 0; i < all.size(); ++i) {
    std::optional<Mention> mention = reader.read(all[i], i + 1 < all.size() ? all[i + 1].offset : code->bytes.size());
    if (!mention || (mention->kind == Mention::Kind::kRead && (mention->name.empty() || mention->name == "this"))) {
      continue;
    }
    mention->offset = all[i].offset;
    mention->line = code->line_at(all[i].offset);
    result.mentions.push_back(std::move(*mention));
  }
}

api::ClassOutline class_outline(const Selectors& selectors, const Class& type) {
  api::ClassOutline outline{java_name(type.name)};
  for (const Field& field : type.fields) {
    if (!is_reference(field.descriptor)) continue;
    outline.fields.push_back(
        {std::string(field.name), selectors.spell(field), type.file->constant_string(field).has_value()});
  }
  return outline;
}

}  // namespace

Expected<const api::Outline*> Outliner::outline(std::string_view source_file) {
  const Expected<const SourceFile*> file = workspace_.selectors.source_file(source_file);
  if (!file) return file.error();
  const auto& [path, classes] = **file;
  const auto [entry, is_new] = outlines_.try_emplace(path);
  api::Outline& outline = entry->second;
  if (!is_new) return &outline;

  outline.file = path;
  outline.in_application = classes.front()->origin == Origin::kApplication;
  std::vector<const Method*> methods;
  MethodIndices indices;
  for (const Class* type : classes) {
    outline.classes.push_back(class_outline(workspace_.selectors, *type));
    for (const Method& method : type->methods) {
      if (!method.has_code()) continue;
      indices[&method] = methods.size();
      methods.push_back(&method);
    }
  }
  for (const Method* method : methods) add_method_outline(workspace_, indices, *method, outline);
  // Even with -g, there are no tables where there is nothing to list.
  outline.has_lines |= methods.empty();
  outline.has_variable_names |= std::ranges::all_of(
      methods, [](const Method* method) { return method->is(kStatic) && method->descriptor.starts_with("()"); });
  return &outline;
}

std::vector<api::CompiledClass> Outliner::compiled_from(std::string_view source_file) {
  const Expected<const SourceFile*> file = workspace_.selectors.source_file(source_file);
  if (!file) return {};
  std::vector<api::CompiledClass> compiled;
  for (const Class* type : (*file)->classes) {
    if (std::optional<DiskFile> disk = workspace_.class_path->file_of(type->name)) {
      compiled.push_back({java_name(type->name), std::move(disk->path), disk->modified});
    }
  }
  return compiled;
}

}  // namespace jpta::query
