// The rows of one origin (the JDK, one library, or the user), indexed by their owners.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "models/language/areas.h"
#include "models/language/model_file.h"

namespace jpta {

// A row for one of its owners.
struct RowEntry {
  std::string_view owner;  // with slashes, if it was written with its package
  std::span<const std::string_view> members;
  const Row* row;

  bool names_class(std::string_view class_name) const;
  bool names_member(std::string_view name, std::string_view descriptor) const;
};

class RowTable {
 public:
  void add(const ModelBlock& block);  // throws ModelError

  // The first row that names the member.
  const Row* class_row(std::string_view class_name, std::string_view name, std::string_view descriptor) const;
  const Row* bootstrap_row(std::string_view class_name, std::string_view name) const;
  bool has_rows_for(std::string_view class_name) const;

  std::span<const RowEntry> classes() const { return classes_; }
  std::span<const RowEntry> families() const { return families_; }
  std::span<const RowEntry> bootstraps() const { return bootstraps_; }

  std::optional<Area> group_of(std::string_view class_name) const;
  bool is_collection(std::string_view class_name) const { return collections_.contains(class_name); }
  bool is_holder(std::string_view class_name) const { return holders_.contains(class_name); }

 private:
  // By class name, or by package with a slash at its end.
  using ClassList = absl::flat_hash_map<std::string_view, Area>;

  void add_rows(const ModelBlock& block, std::vector<RowEntry>& entries);
  void add_classes(const ModelBlock& block, Area group, ClassList& list);
  std::string_view keep(std::string name) { return names_.emplace_back(std::move(name)); }
  template <typename Wanted>
  const RowEntry* first_entry(std::string_view class_name, Wanted wanted) const;

  std::deque<Row> rows_;
  std::deque<std::vector<std::string_view>> members_;
  std::deque<std::string> names_;
  std::vector<RowEntry> classes_, families_, bootstraps_;
  absl::flat_hash_map<std::string_view, std::vector<std::size_t>> by_short_name_;  // into classes_
  std::vector<std::size_t> with_wildcards_;                                        // likewise
  ClassList groups_, collections_, holders_;
};

}  // namespace jpta
