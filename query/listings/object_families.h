// Program::may_be_same without a pair for every two objects. It depends only on how, where and of what type the two
// were made, so objects that agree in these form a family, and the relation is kept between families.
//
// Invariant: two different objects without gaps may be one at run time exactly if their families overlap.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <tuple>
#include <vector>

#include "query/views/view.h"

namespace jpta::query {

enum class FamilyId : std::uint32_t {};

class ObjectFamilies {
 public:
  explicit ObjectFamilies(const View& view) : view_(view), family_of_(view.legend().objects.size(), kNone) {}

  FamilyId of(ObjectId object);  // kNone for an object with a gap, which already says that it may be any other
  // Among the families asked for so far, ascending. Symmetric, and a family may overlap itself.
  std::span<const FamilyId> overlapping(FamilyId family) const { return families_[family].overlapping; }
  std::size_t size() const { return families_.size(); }

 private:
  struct Family {
    ObjectId example;
    std::vector<FamilyId> overlapping;
  };
  using Key = std::tuple<ObjectInfo::Kind, bool, std::optional<Origin>, std::string_view>;

  FamilyId add(ObjectId example);

  const View& view_;
  IdVector<ObjectId, FamilyId> family_of_;
  IdVector<FamilyId, Family> families_;
  std::vector<FamilyId> unseen_;  // of two families that overlap, one is among these
  absl::flat_hash_map<Key, FamilyId> by_key_;
};

}  // namespace jpta::query
