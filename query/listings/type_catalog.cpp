#include "query/listings/type_catalog.h"

#include "classfile/descriptor.h"
#include "support/sorting.h"

namespace jpta::query {

std::optional<std::size_t> TypeCatalog::add(const std::string& type) {
  if (type == kObject) return std::nullopt;
  const auto [entry, is_new] = numbers_.try_emplace(type, types_.size());
  if (is_new) types_.push_back(type);
  return entry->second;
}

bool TypeCatalog::overlap(std::optional<std::size_t> a, std::optional<std::size_t> b) const {
  return !a || !b || a == b || may_share_instance(hierarchy_, types_[*a], types_[*b]);
}

std::vector<std::size_t> TypeCatalog::related_to(const std::string& type) const {
  std::vector<std::size_t> related;
  const auto add_if_listed = [&](std::string_view name) {
    if (const auto found = numbers_.find(name); found != numbers_.end() && name != type)
      related.push_back(found->second);
  };
  if (is_array(type)) {
    for (const std::string& other : types_) {
      if ((is_array(other) || is_array_supertype(other)) && may_share_instance(hierarchy_, type, other))
        add_if_listed(other);
    }
  } else if (const Class* found = hierarchy_.find(type)) {
    for (const Class* supertype : found->supertypes) add_if_listed(supertype->name);
    for (std::string_view missing : found->missing_supertypes) add_if_listed(missing);
  }
  sort_unique(related);
  return related;
}

std::vector<api::SetTables::Type> TypeCatalog::table() const {
  std::vector<api::SetTables::Type> table;
  for (const std::string& type : types_) {
    const Openness openness = openness_of(hierarchy_, type);
    table.push_back({java_name(type), related_to(type), openness == Openness::kOpen, openness == Openness::kClosed});
  }
  return table;
}

}  // namespace jpta::query
