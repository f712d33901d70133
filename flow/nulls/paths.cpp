#include "flow/nulls/paths.h"

#include "classfile/descriptor.h"

namespace jpta::flow {

// In reverse postorder a value's definition comes before its uses.
NullPaths::NullPaths(const Method& method, const ControlFlow& flow, Hierarchy& hierarchy)
    : file_(*method.owner->file),
      hierarchy_(hierarchy),
      uses_as_base_(flow.value_count),
      loaded_from_(flow.value_count, kNone) {
  for (ValueId value : uses_as_base_.ids()) {
    uncast_.add(value);
    shapes_.add(index_of(value));
  }
  std::vector<const Statement*> statements;
  for (const ControlFlow::Block& block : flow.blocks) {
    for (const ControlFlow::Step& step : block.steps) {
      if (!step.statement) continue;
      const Statement& statement = *statements.emplace_back(&*step.statement);
      if (statement.op == Op::kCast) uncast_[statement.result] = uncast(statement.source);
      if (statement.base != kNone) ++uses_as_base_[uncast(statement.base)];
    }
  }
  for (const Statement* statement : statements) name(*statement, flow.body);
  for (PathId path : paths_.ids()) {
    if (!paths_[path].loads.empty() && paths_[path].field != nullptr) loaded_paths_.push_back(path);
  }
}

NullPaths::Access NullPaths::access_at(std::uint16_t offset) const {
  const auto found = accesses_.find(offset);
  return found == accesses_.end() ? Access{} : found->second;
}

void NullPaths::name(const Statement& statement, const Body& body) {
  if (statement.op < Op::kGetField || statement.op > Op::kInvokeStatic) return;
  if (statement.op <= Op::kPutStatic) {
    const MemberRef ref = file_.member(statement.constant);
    const Field* field = is_reference(ref.descriptor) ? hierarchy_.resolve_field(ref) : nullptr;
    if (field != nullptr && field->owner->origin != Origin::kJdk) note_access(statement, field);
  } else if (statement.op <= Op::kPutElement) {
    note_access(statement, nullptr);
  }
  if (statement.result == kNone) return;
  std::vector<std::uint32_t> parts = {statement.op == Op::kGetElement ? 0U : statement.constant};
  if (statement.base != kNone) parts.push_back(shape_of(statement.base));
  for (ValueId argument : body.arguments(statement)) {
    parts.push_back(argument == kNone ? UINT32_MAX : shape_of(argument));
  }
  shapes_[statement.result] = shape_ids_.try_emplace(std::move(parts), index_of(statement.result)).first->second;
}

// A base that is used twice is a variable, which keeps its object when the field that it came from changes.
void NullPaths::note_access(const Statement& statement, const Field* field) {
  constexpr int kLongestPath = 4;
  const ValueId base = uncast(statement.base);
  PathId parent = base != kNone && uses_as_base_[base] == 1 ? loaded_from_[base] : PathId{kNone};
  int length = 1;
  for (PathId part = parent; part != kNone; part = paths_[part].parent) ++length;
  if (field == nullptr || length > kLongestPath || (parent != kNone && paths_[parent].field == nullptr)) parent = kNone;

  const auto [entry, is_new] = path_ids_.try_emplace({parent, parent == kNone ? base : ValueId{kNone}, field});
  if (is_new) entry->second = paths_.add({parent, field});
  accesses_[statement.offset] = {field, entry->second, store_count_};
  if (statement.result == kNone) {
    paths_[entry->second].stores.push_back(store_count_++);
  } else {
    paths_[entry->second].loads.push_back(statement.result);
    loaded_from_[statement.result] = entry->second;
  }
}

}  // namespace jpta::flow
