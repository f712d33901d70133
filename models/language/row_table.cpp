#include "models/language/row_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/language/names.h"

namespace jpta {
namespace {

constexpr std::pair<std::string_view, StubGroup> kGroupNames[] = {
    {"analysed", StubGroup::kAnalysed}, {"values", StubGroup::kValues}, {"streams", StubGroup::kStreams},
    {"files", StubGroup::kFiles},       {"text", StubGroup::kText},     {"general", StubGroup::kGeneral},
};

StubGroup group_named(std::string_view head) {
  const std::vector<std::string_view> names = listed_names(head);
  for (auto [name, group] : kGroupNames) {
    if (names.size() == 1 && names[0] == name) return group;
  }
  throw ModelError(head, "`group` takes one of analysed, values, streams, files, text and general");
}

void check_owner(std::string_view owner, ModelBlock::Kind kind) {
  const bool is_family = kind == ModelBlock::Kind::kFamily;
  if (owner.find_first_of(":;()[]<>") != std::string_view::npos || owner.ends_with('.') || owner.starts_with('.') ||
      std::ranges::count(owner, '*') > (is_family ? 0 : 1)) {
    throw ModelError(owner, fmt::format("{} is not the name of a class", excerpt_of(owner)));
  }
}

void check_member(std::string_view member) {
  const std::string_view name = member.substr(0, member.find('('));
  const bool is_special = name == "<init>" || name == "<clinit>";
  if (name.empty() || name == "." || name.find('.', 1) != std::string_view::npos || std::ranges::count(name, '*') > 1 ||
      member.find('*', name.size()) != std::string_view::npos ||
      (!is_special && name.find_first_of(";/[]<>)=") != std::string_view::npos)) {
    throw ModelError(member, fmt::format("{} is not the name of a member", excerpt_of(member)));
  }
  const std::string_view types = member.substr(name.size());
  if (types == "(plain)" || types == "(primitives)") return;
  for (std::size_t at = 0; at < types.size(); ++at) {
    if (std::string_view("()[BCDFIJSZVL").find(types[at]) == std::string_view::npos) {
      throw ModelError(member, fmt::format("in {}, expected the start of a descriptor, such as (ILjava/lang/String;",
                                           excerpt_of(member)));
    }
    if (types[at] == 'L') at = std::min(types.find(';', at), types.size());
  }
}

}  // namespace

bool RowEntry::names_class(std::string_view class_name) const {
  if (owner.find('/') != std::string_view::npos) return matches_name(owner, class_name);
  return matches_name(owner, without_package(class_name)) && row->source().file->imports(class_name);
}

bool RowEntry::names_member(std::string_view name, std::string_view descriptor, std::string_view class_name) const {
  return std::ranges::any_of(members,
                             [&](auto member) { return matches_member(member, name, descriptor, class_name); });
}

void OwnerIndex::add(const RowEntry& entry) {
  const bool has_wildcard = entry.owner.find('*') != std::string_view::npos;
  (has_wildcard ? with_wildcards_ : by_short_name_[without_package(entry.owner)]).push_back(entries_.size());
  entries_.push_back(entry);
}

absl::InlinedVector<const RowEntry*, 16> OwnerIndex::naming(std::string_view class_name) const {
  absl::InlinedVector<const RowEntry*, 16> found;
  const auto search = [&](const std::vector<std::size_t>& indices) {
    for (std::size_t index : indices) {
      if (entries_[index].names_class(class_name)) found.push_back(&entries_[index]);
    }
  };
  if (auto named = by_short_name_.find(without_package(class_name)); named != by_short_name_.end())
    search(named->second);
  search(with_wildcards_);
  std::ranges::sort(found);
  return found;
}

void RowTable::add(const ModelBlock& block) {
  using Kind = ModelBlock::Kind;
  switch (block.kind) {
    case Kind::kClass:
    case Kind::kFamily:
    case Kind::kBootstrap:
      return add_rows(block);
    case Kind::kGroup:
      return add_classes(block, group_named(block.head), groups_);
    case Kind::kCollections:
      return add_classes(block, StubGroup::kAnalysed, collections_);
    case Kind::kHolders:
      return add_classes(block, StubGroup::kAnalysed, holders_);
  }
}

void RowTable::add_rows(const ModelBlock& block) {
  constexpr std::size_t kMostEntries = 1'000'000;
  std::vector<std::string_view> owners = listed_names(block.head);
  if (owners.empty()) throw ModelError(block.head, "expected the name of a class");
  for (std::string_view& owner : owners) {
    check_owner(owner, block.kind);
    if (owner.find('.') != std::string_view::npos) owner = keep(internal_spelling(owner));
  }
  for (WrittenRow& written : rows_in(block)) {
    for (std::string_view member : written.names) check_member(member);
    entry_count_ += owners.size();
    if (entry_count_ > kMostEntries) {
      throw ModelError(written.text, fmt::format("there may be at most {} pairs of class and row", kMostEntries));
    }
    const Row& row = rows_.emplace_back(written.text, "", block.source);
    const std::vector<std::string_view>& members = members_.emplace_back(std::move(written.names));
    for (std::string_view owner : owners) {
      const RowEntry entry{owner, members, &row, written.effects};
      if (written.has_script) scripts_[slot(block.kind)].add(entry);
      if (!written.effects.says_nothing()) effects_[slot(block.kind)].add(entry);
    }
  }
}

// Each row is `package: classes`.
void RowTable::add_classes(const ModelBlock& block, StubGroup group, ClassList& list) {
  const bool is_group = block.kind == ModelBlock::Kind::kGroup;
  if (block.source.is_users || (is_group && !block.source.is_jdks())) {
    throw ModelError(block.head, "only jpta's own models may have this kind of block");
  }
  for (const WrittenRow& written : rows_in(block)) {
    if (written.names.size() > 1) throw ModelError(written.names[1], "expected one package before ':'");
    const std::string prefix = internal_spelling(written.names[0]) + '/';
    for (std::string_view name : listed_names(written.text)) {
      list.emplace(keep(name == "*" && is_group ? prefix : prefix + internal_spelling(name)), group);
    }
  }
}

const Row* RowTable::class_row(std::string_view class_name, std::string_view name, std::string_view descriptor) const {
  if (classes().empty()) return nullptr;
  for (const RowEntry* entry : scripts(ModelBlock::Kind::kClass).naming(class_name)) {
    if (entry->names_member(name, descriptor, class_name)) return entry->row;
  }
  return nullptr;
}

bool RowTable::has_rows_for(std::string_view class_name) const {
  return !scripts(ModelBlock::Kind::kClass).naming(class_name).empty();
}

const Row* RowTable::bootstrap_row(std::string_view class_name, std::string_view name) const {
  for (const RowEntry* entry : scripts(ModelBlock::Kind::kBootstrap).naming(class_name)) {
    if (entry->names_member(name, {})) return entry->row;
  }
  return nullptr;
}

CallEffects RowTable::effects(ModelBlock::Kind kind, std::string_view class_name, std::string_view name,
                              std::string_view descriptor) const {
  CallEffects effects;
  for (const RowEntry* entry : effects_[slot(kind)].naming(class_name)) {
    if (entry->names_member(name, descriptor, class_name)) effects.complete_with(entry->effects);
  }
  return effects;
}

std::optional<StubGroup> RowTable::group_of(std::string_view class_name) const {
  std::string_view name = class_name.substr(0, class_name.find('$'));
  while (!name.empty()) {
    if (auto found = groups_.find(name); found != groups_.end()) return found->second;
    name = name.substr(0, name.substr(0, name.size() - 1).rfind('/') + 1);
  }
  return std::nullopt;
}

}  // namespace jpta
