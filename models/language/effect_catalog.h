// Finds the effects of a program's methods in the models. For one thread at a time.
#pragma once

#include <absl/container/flat_hash_map.h>

#include "classfile/hierarchy.h"
#include "models/language/effects.h"

namespace jpta {

class ModelSet;

class EffectCatalog {
 public:
  explicit EffectCatalog(const ModelSet& models) : models_(models) {}

  // Of this very method, and not of one that overrides it: from `class` rows for its owner, and from `family` rows for
  // any supertype of that. A library's method also has those of the methods in its jar that it overrides.
  CallEffects of(const Method& method) const;
  CallEffects of(const Field& field) const;
  // From `class` rows alone, so nothing need be loaded.
  CallEffects of(const MemberRef& ref) const;
  CallEffects of(const DynamicRef& site) const;
  CallEffects of_every_method(std::string_view class_name) const { return of(MemberRef{class_name}); }

  bool has_script(const Method& method) const;  // in a row for its own class

 private:
  const ModelSet& models_;
  mutable absl::flat_hash_map<const Method*, CallEffects> known_;
};

}  // namespace jpta
