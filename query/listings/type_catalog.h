// The types of the values that one report lists, numbered in the order of first mention.
//
// Invariant: the rule of docs/reports.md on the table gives what may_share_instance does.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "query/results.h"
#include "query/views/static_types.h"

namespace jpta::query {

class TypeCatalog {
 public:
  explicit TypeCatalog(Hierarchy& hierarchy) : hierarchy_(hierarchy) {}

  std::optional<std::size_t> add(const std::string& type);  // nothing for Object
  bool overlap(std::optional<std::size_t> a, std::optional<std::size_t> b) const;
  std::vector<api::SetTables::Type> table() const;

 private:
  std::vector<std::size_t> related_to(const std::string& type) const;

  Hierarchy& hierarchy_;
  std::vector<std::string> types_;
  std::map<std::string, std::size_t, std::less<>> numbers_;
};

}  // namespace jpta::query
