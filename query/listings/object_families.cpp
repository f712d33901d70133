#include "query/listings/object_families.h"

#include "query/answers/alias.h"

namespace jpta::query {

FamilyId ObjectFamilies::of(ObjectId object) {
  const ObjectInfo& info = view_.legend().objects[object];
  if (family_of_[object] != kNone || info.gap != kNone) return family_of_[object];
  std::optional<Origin> origin;
  if (info.site.method != nullptr) origin = info.site.method->owner->origin;
  const auto [entry, is_new] = by_key_.try_emplace(Key{info.kind, info.is_fresh, origin, info.type});
  if (is_new) entry->second = add(object);
  return family_of_[object] = entry->second;
}

FamilyId ObjectFamilies::add(ObjectId example) {
  const FamilyId added = families_.add({example});
  const auto compare = [&](FamilyId other) {
    if (!view_.program().may_be_same(example, families_[other].example, view_.workspace().hierarchy)) return;
    families_[added].overlapping.push_back(other);
    if (other != added) families_[other].overlapping.push_back(added);
  };
  if (is_vague(view_, example)) {
    unseen_.push_back(added);
    for (FamilyId other : families_.ids()) compare(other);
  } else {
    for (FamilyId other : unseen_) compare(other);
  }
  return added;
}

}  // namespace jpta::query
