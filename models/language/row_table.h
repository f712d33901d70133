// The rows of one origin (the JDK, one library, or the user), indexed by their owners.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <array>
#include <deque>
#include <span>
#include <string>
#include <vector>

#include "models/language/model_file.h"
#include "models/language/stub_groups.h"

namespace jpta {

// A row for one of its owners.
struct RowEntry {
  std::string_view owner;  // with slashes, if it was written with its package
  std::span<const std::string_view> members;
  const Row* row;
  CallEffects effects;

  bool names_class(std::string_view class_name) const;
  bool names_member(std::string_view name, std::string_view descriptor, std::string_view class_name = {}) const;
};

class OwnerIndex {
 public:
  void add(const RowEntry& entry);
  std::span<const RowEntry> entries() const { return entries_; }
  absl::InlinedVector<const RowEntry*, 16> naming(std::string_view class_name) const;  // in the order of writing

 private:
  std::vector<RowEntry> entries_;
  absl::flat_hash_map<std::string_view, std::vector<std::size_t>> by_short_name_;
  std::vector<std::size_t> with_wildcards_;
};

class RowTable {
 public:
  void add(const ModelBlock& block);  // throws ModelError

  // The first row with a script that names the member.
  const Row* class_row(std::string_view class_name, std::string_view name, std::string_view descriptor) const;
  const Row* bootstrap_row(std::string_view class_name, std::string_view name) const;
  bool has_rows_for(std::string_view class_name) const;

  // For each effect, what the first row of that kind says that names the member and speaks of the effect.
  CallEffects effects(ModelBlock::Kind kind, std::string_view class_name, std::string_view name,
                      std::string_view descriptor) const;

  // The rows with scripts, and those with effects.
  std::span<const RowEntry> classes() const { return scripts(ModelBlock::Kind::kClass).entries(); }
  std::span<const RowEntry> families() const { return scripts(ModelBlock::Kind::kFamily).entries(); }
  std::span<const RowEntry> bootstraps() const { return scripts(ModelBlock::Kind::kBootstrap).entries(); }
  std::span<const RowEntry> with_effects(ModelBlock::Kind kind) const { return effects_[slot(kind)].entries(); }

  std::optional<StubGroup> group_of(std::string_view class_name) const;
  bool is_collection(std::string_view class_name) const { return collections_.contains(class_name); }
  bool is_holder(std::string_view class_name) const { return holders_.contains(class_name); }

 private:
  // By class name, or by package with a slash at its end.
  using ClassList = absl::flat_hash_map<std::string_view, StubGroup>;

  static std::size_t slot(ModelBlock::Kind kind) { return static_cast<std::size_t>(kind); }
  const OwnerIndex& scripts(ModelBlock::Kind kind) const { return scripts_[slot(kind)]; }
  void add_rows(const ModelBlock& block);
  void add_classes(const ModelBlock& block, StubGroup group, ClassList& list);
  std::string_view keep(std::string name) { return names_.emplace_back(std::move(name)); }

  std::deque<Row> rows_;
  std::deque<std::vector<std::string_view>> members_;
  std::deque<std::string> names_;
  std::array<OwnerIndex, 3> scripts_, effects_;  // by kind; apart, so that neither hides the other
  std::size_t entry_count_ = 0;
  ClassList groups_, collections_, holders_;
};

}  // namespace jpta
