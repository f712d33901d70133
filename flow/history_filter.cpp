#include "flow/history_filter.h"

#include "classfile/descriptor.h"

namespace jpta::flow {
namespace {

constexpr int kDeepestCall = 3;
constexpr std::size_t kMostCallsOfCallee = 8;  // one with more is unlikely to be free of unknown calls

std::size_t bit_of(const MemberRef& field) { return std::hash<std::string_view>()(field.name) % 256; }

}  // namespace

const HistoryFilter::Accesses& HistoryFilter::own_accesses(const Method& method) {
  const auto [entry, is_new] = own_.try_emplace(&method);
  if (!is_new) return entry->second;
  const ClassFile& file = *method.owner->file;
  const Expected<Code> code = file.code(method, DebugInfo::kSkip);
  if (!code || instructions_.decode(code->bytes)) return entry->second;
  for (const Instruction& instruction : instructions_.all()) {
    const jpta::Effect effect = instruction.info->effect;
    if (effect < jpta::Effect::kGetStatic || effect > jpta::Effect::kPutField) continue;
    if (file.tag(instruction.operand) != Tag::kFieldref) continue;
    const MemberRef field = file.member(instruction.operand);
    const bool is_load = effect == jpta::Effect::kGetStatic || effect == jpta::Effect::kGetField;
    if (is_reference(field.descriptor)) (is_load ? entry->second.loaded : entry->second.stored).set(bit_of(field));
  }
  return entry->second;
}

HistoryFilter::Accesses HistoryFilter::accesses_of_call(const Invocation& invocation, int depth) {
  Accesses all;
  for (const Method* target : callees_.of(invocation)) {
    if (callees_.invocations(*target).size() > kMostCallsOfCallee) continue;
    const Accesses its = accesses_near(*target, depth);
    all.loaded |= its.loaded;
    all.stored |= its.stored;
  }
  return all;
}

HistoryFilter::Accesses HistoryFilter::accesses_near(const Method& method, int depth) {
  if (depth == 0) return own_accesses(method);
  if (const auto known = near_.find(std::pair(&method, depth)); known != near_.end()) return known->second;
  Accesses all = own_accesses(method);
  for (const Invocation& invocation : callees_.invocations(method)) {
    const Accesses its = accesses_of_call(invocation, depth - 1);
    all.loaded |= its.loaded;
    all.stored |= its.stored;
  }
  return near_[{&method, depth}] = all;
}

bool HistoryFilter::is_worth_running(NodeId value) {
  const Site site = program_.legend.nodes[value].site;
  if (site.method == nullptr || site.offset == Site::kNoOffset || !callees_.is_followed(*site.method)) return false;
  Fields loaded;
  if (const Invocation* invocation = callees_.invocation_at(*site.method, site.offset)) {
    loaded = accesses_of_call(*invocation, kDeepestCall - 1).loaded;
  } else if (const Expected<Code> code = site.method->owner->file->code(*site.method, DebugInfo::kSkip)) {
    const std::span<const std::uint8_t> bytes = code->bytes.subspan(site.offset);
    const OpcodeInfo* info = opcode_info(bytes[0]);
    if (info->effect != jpta::Effect::kGetField && info->effect != jpta::Effect::kGetStatic) return false;
    loaded.set(bit_of(site.method->owner->file->member(bytes[1] << 8 | bytes[2])));
  }
  return loaded.any() && (loaded & accesses_near(*site.method, kDeepestCall).stored).any();
}

}  // namespace jpta::flow
